/** The stem itself if it is free, or else the first free one of "stem 2", "stem 3", … */
export function firstFreeName(stem: string, isTaken: (name: string) => boolean): string {
  let name = stem;
  for (let n = 2; isTaken(name); n++) name = `${stem} ${n}`;
  return name;
}
