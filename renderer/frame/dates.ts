const FORMAT = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** An ISO time, as the user's own system writes it. */
export function formatDate(iso: string): string {
  return FORMAT.format(new Date(iso));
}
