import { formatNumber } from './units.ts';

/** One condition of a certificate, rechecked from the stored numbers. */
export interface Check {
  /** Such as "Controller", "Region 3" or "Observer". */
  subject: string;
  /** What holds if the check passes, in plain words. */
  claim: string;
  /** The same as a formula. */
  condition: string;
  ok: boolean;
  /** A check that is not required is reported, but does not decide the verdict. */
  required: boolean;
  /** It passes if the margin exceeds the bound on rounding error. Both are free of units. */
  margin: number;
  bound: number;
}

export interface Verification {
  ok: boolean;
  checks: Check[];
}

export function allHold(checks: readonly Check[]): boolean {
  return checks.every(({ ok, required }) => ok || !required);
}

/** The failed conditions as one sentence. */
export function describeFailures({ checks }: Verification): string {
  const failed = checks.filter(({ ok, required }) => required && !ok);
  return `${failed.map(({ subject, condition }) => `${subject}: ${condition} does not hold`).join('; ')}.`;
}

export const CERTIFICATE_SCOPE =
  'A certificate speaks of the model. On the real plant the guarantee is: if the loop settles ' +
  'with no limit active, the error is zero.';

/** The values of one figure of a design's trace, in which `null` is unbounded. */
export function formatFigure(values: readonly (number | null)[]): string {
  return values.map((value) => (value === null ? 'unbounded' : formatNumber(value, 3))).join(', ');
}
