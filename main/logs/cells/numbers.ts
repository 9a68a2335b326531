import type { DecimalMark } from '../../../shared/formats/log.ts';
import { isUnit } from './words.ts';

const [MINUS, POINT, COMMA, ZERO] = ['-', '.', ',', '0'].map((text) => text.charCodeAt(0));
/** Up to this many digits and their power of ten are exact, so one division rounds rightly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, k) => Number(`1e${k}`));
const LONGEST_NUMBER = 64;

/** Nearly every cell is like -12.345, and this is several times faster than a pattern. */
function parsePlain(text: string, mark: number): number {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  let whole = 0;
  let markAt = -1;
  for (let i = start; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= ZERO && code <= ZERO + 9) whole = whole * 10 + (code - ZERO);
    else if (code === mark && markAt < 0) markAt = i;
    else return NaN;
  }
  const digits = text.length - start - (markAt < 0 ? 0 : 1);
  if (digits === 0 || digits > EXACT_DIGITS) return NaN;
  const size = markAt < 0 ? whole : whole / POWERS_OF_TEN[text.length - 1 - markAt];
  return start === 0 ? size : -size;
}

function numberPattern(mark: string, group: string): RegExp {
  const whole = String.raw`\d+|[1-9]\d{0,2}(?:[${group} '’]\d{3})+|[1-9]\d?(?:[${group}]\d\d)+[${group}]\d{3}`;
  return new RegExp(
    String.raw`^[-+]?(?:(?:${whole})(?:[${mark}]\d*)?|[${mark}]\d+)(?:[eEdD][-+]?\d+)?$`,
  );
}

const SCIENTIFIC = /^[-+]?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?$/;
const PATTERNS = { point: numberPattern('.', ','), comma: numberPattern(',', '.') };
/** (12.5) and 12.5-, as ledgers and some mainframes write −12.5. */
const LEDGER_MINUS = /^\((\d.*)\)$|^(\d.*)-$/;
const GROUPING = { point: /[, '’]/g, comma: /[. '’]/g };

/** The number in a cell, with any thousands separators, or NaN. */
export function parseNumber(text: string, decimal: DecimalMark): number {
  const plain = parsePlain(text, decimal === 'point' ? POINT : COMMA);
  if (!Number.isNaN(plain) || text === '' || text.length > LONGEST_NUMBER) return plain;
  if (decimal === 'point' && SCIENTIFIC.test(text)) return Number(text);
  const ascii = text.normalize('NFKC').replace(/[−–]/g, '-').replace(LEDGER_MINUS, '-$1$2');
  if (!PATTERNS[decimal].test(ascii)) return NaN;
  return Number(ascii.replace(GROUPING[decimal], '').replace(',', '.').replace(/d/i, 'e'));
}

/** Splits `14.8 mL/s`. Any other text comes back whole, without a unit. */
export function splitQuantity(text: string): [number: string, unit: string] {
  const match =
    text.length > LONGEST_NUMBER
      ? null
      : /^([-+−]?[\d.,]*\d(?:[eE][-+]?\d+)?)\s*([\p{L}%‰°℃].*)$/u.exec(text);
  return match && isUnit(match[2]) ? [match[1], match[2]] : [text, ''];
}

/** What a cell is worth with each decimal mark: NaN with a mark that it rules out. */
export function readingsOf(text: string): Record<DecimalMark, number> {
  const [number] = splitQuantity(text);
  return { point: parseNumber(number, 'point'), comma: parseNumber(number, 'comma') };
}
