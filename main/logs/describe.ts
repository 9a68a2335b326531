import type { ImportedLog, Log } from '../../shared/formats/log.ts';
import { counted, spokenDuration } from '../../shared/wording.ts';
import { usualStep } from '../engine/data/sample-time.ts';

/** "3,000 rows, 2 tags, every 15 s for 12.5 h". */
export function describeLog({ time, tags, hasTime }: Log): string {
  const size = `${counted(time.length, 'row')}, ${counted(tags.length, 'tag')}`;
  if (!hasTime) return `${size}, no time`;
  return time.length < 2
    ? size
    : `${size}, every ${spokenDuration(usualStep(time))} for ${spokenDuration(time[time.length - 1])}`;
}

/** What was read, and each choice as the flag that would override it. */
export function describeReading({ log, reading }: ImportedLog): string {
  const flags = Object.entries<string | number | undefined>(reading.choices).flatMap(
    ([key, value]) => {
      if (value === undefined) return [];
      const flag = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
      return `--${flag} ${/^[\w,./-]+$/.test(String(value)) ? value : JSON.stringify(value)}`;
    },
  );
  return `${log.source}: ${describeLog(log)}.\nRead as with ${flags.join(' ')}`;
}
