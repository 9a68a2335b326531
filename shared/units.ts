/** A plant signal as the user knows it. */
export interface Tag {
  name: string;
  unit: string;
}

/** The engine works on `(value − offset) / span`; users see only engineering units. */
export interface Scaling {
  offset: number;
  span: number;
}

export function normalise(signals: readonly Scaling[], values: ArrayLike<number>): number[] {
  return signals.map(({ offset, span }, i) => (values[i] - offset) / span);
}

export function denormalise(signals: readonly Scaling[], values: ArrayLike<number>): number[] {
  return signals.map(({ offset, span }, i) => offset + span * values[i]);
}

/** `q3 [mL/s]`, or the bare name when there is no unit. */
export function tagLabel({ name, unit }: Tag): string {
  return unit ? `${name} [${unit}]` : name;
}

/** A number for people: a few significant digits, and an exponent only at the extremes. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '–' : `${value < 0 ? '−' : ''}∞`;
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e9))
    return value.toExponential(Math.min(digits - 1, 2));
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

export function formatQuantity(value: number, unit: string, digits = 4): string {
  return `${formatNumber(value, digits)} ${unit}`.trimEnd();
}

/** Rounded as an engineer would type it: to three digits of the signal's span. */
export function roundToSpan(value: number, span: number): number {
  const step = 10 ** (Math.floor(Math.log10(span)) - 2);
  return Number((Math.round(value / step) * step).toPrecision(12));
}
