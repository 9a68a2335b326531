import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
import { InputError } from '../../../shared/errors.ts';
import { quoted } from '../../../shared/wording.ts';
import type { Notes } from '../notes.ts';

const WESTERN = 'windows-1252';
const PROBE_BYTES = 2 ** 16;

/** The standard name of an encoding that can be decoded, if it is one. */
function standardName(label: string): string | undefined {
  const alias = { cp932: 'shift_jis', cp936: 'gbk', cp949: 'euc-kr', utf16: 'utf-16le' }[
    label.toLowerCase()
  ];
  try {
    return new TextDecoder(alias ?? label).encoding;
  } catch {
    return undefined;
  }
}

/** By its byte-order mark, or else by the zero half of each digit. */
function wideEncoding(head: Buffer): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const zeros = [0, 1].map((side) => head.filter((byte, i) => byte === 0 && i % 2 === side).length);
  const [most, fewest] = [Math.max(...zeros), Math.min(...zeros)];
  if (most < 0.4 * head.length || fewest > 0.05 * head.length) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Western text has its accents one or two at a time; other scripts come in runs. */
function legacyEncoding(head: Buffer): string {
  const text = head.toString('utf8');
  const strays = text.match(/\uFFFD/g)?.length ?? 0;
  if ((text.match(/[\u0080-\uFFFC]/g)?.length ?? 0) > 2 * strays) return 'utf-8';
  const words = head.toString('latin1').match(/[^\d\s,;"|]*[\x80-\xFF][^\d\s,;"|]*/g) ?? [];
  if (!words.some((word) => /[\x80-\xFF]{3}|^(?:[\x81-\x9F].){2}/.test(word))) return WESTERN;
  const foreign = Buffer.from(`${[...new Set(words)].join(' ')} `.repeat(10), 'latin1');
  const [best] = analyse(foreign).flatMap(({ name }) => standardName(name) ?? []);
  // A few words are little to go by, but they are not Western, and Cyrillic is the likeliest.
  return /shift|euc|gb|big5|125[356]|8859-[678]|koi8/.test(best) ? best : 'windows-1251';
}

export function chooseEncoding(bytes: Buffer, notes: Notes): string {
  const { encoding: given } = notes.given;
  if (given !== undefined) {
    const name = standardName(given);
    if (name) return name;
    throw new InputError(
      `The encoding ${quoted(given)} is not known. Give --encoding a name such as utf-8, utf-16le or windows-1252.`,
    );
  }
  const head = bytes.subarray(0, PROBE_BYTES);
  const known = wideEncoding(head) ?? (isUtf8(bytes) ? 'utf-8' : undefined);
  if (known) return known;
  const guess = legacyEncoding(head);
  notes.warn(
    `The text is not valid UTF-8, and was read as ${guess}. If names or units look wrong, give --encoding.`,
  );
  return guess;
}
