/** The screen's fields, by the flags that messages name. Most are labelled as their flag reads. */
const LABELS = new Map([
  ['max-gap', 'Longest gap to fill'],
  ['keep-spikes', 'Keep spikes'],
  ['keep-frozen', 'Keep frozen spells'],
  ['missing', 'Missing codes'],
  ['time', 'Time column'],
]);

function labelOf(flag: string): string {
  return LABELS.get(flag) ?? flag[0].toUpperCase() + flag.slice(1).replaceAll('-', ' ');
}

/** A message of the reader or the preparation, with each flag put as the field that stands for it. */
export function onScreen(message: string): string {
  return message
    .replace(/\b([Gg])ive (?=--)/g, (_, letter) => (letter === 'G' ? 'Set ' : 'set '))
    .replace(/(?:(?<=or )--date-order |(?<=--date-order ))\w+ \(([\w ]+)\)/g, '$1')
    .replace(
      /(?<=\s)--([a-z]+(?:-[a-z]+)?)( (?=(?:none|long|wide|UTC|point|comma|s|day|month|year|an?|one|numbers|arrays)\b))?/g,
      (_, flag: string, value?: string) => `“${labelOf(flag)}”${value ? ' to ' : ''}`,
    );
}
