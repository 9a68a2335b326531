import { formatNumber } from '../../shared/units.ts';

export interface NumberRules {
  min?: number;
  max?: number;
  /** An exclusive lower bound. */
  above?: number;
  integer?: boolean;
  /** May be left empty. */
  optional?: boolean;
}

export type Entry = { value: number | undefined } | { error: string };

const DECIMAL = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;
/** A thousand and more to some readers, one and a little to others. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2},\d{3}$/;

function brokenRule(value: number, { min, max, above, integer }: NumberRules): string | undefined {
  if (integer && !Number.isInteger(value)) return 'Enter a whole number.';
  if (above !== undefined && value <= above) return `Enter more than ${formatNumber(above)}.`;
  if (min !== undefined && value < min) return `Enter at least ${formatNumber(min)}.`;
  if (max !== undefined && value > max) return `Enter at most ${formatNumber(max)}.`;
  return undefined;
}

/** Reads what the user typed, with a decimal point or a decimal comma. */
export function readEntry(typed: string, rules: NumberRules): Entry {
  const text = typed.trim().replace('−', '-');
  if (text === '' && rules.optional) return { value: undefined };
  if (AMBIGUOUS.test(text)) {
    return { error: `Enter ${text.replace(',', '')} or ${text.replace(',', '.')}.` };
  }
  const value = DECIMAL.test(text) ? Number(text.replace(',', '.')) : NaN;
  const error = Number.isFinite(value) ? brokenRule(value, rules) : 'Enter a number.';
  return error === undefined ? { value } : { error };
}
