import { InvalidArgumentError } from 'commander';

export function finiteNumber(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (!Number.isFinite(value)) throw new InvalidArgumentError('Give a finite number.');
  return value;
}

export function positiveNumber(text: string): number {
  const value = finiteNumber(text);
  if (value <= 0) throw new InvalidArgumentError('Give a number above zero.');
  return value;
}

export function integerBetween(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = finiteNumber(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function nameList(text: string): string[] {
  return text.split(',').map((name) => name.trim());
}

export function numberList(text: string): number[] {
  return nameList(text).map(finiteNumber);
}
