/** The prefix that the C sources are written with. */
export const DEFAULT_C_PREFIX = 'vf';

export function isCPrefix(text: string): boolean {
  return /^[A-Za-z]\w{0,23}$/.test(text);
}

/** Rounded up, since it is memory to set aside. */
export function kilobytes(bytes: number): string {
  return `${(Math.ceil(bytes / 100) / 10).toFixed(1)} kB`;
}
