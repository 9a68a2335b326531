/** Something that the user can mend. The message is a sentence with the cause and a remedy. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** An honest "no" rather than bad input: a design was to be used, and it fails its check. */
export class NotCertifiedError extends InputError {}

export class CancelledError extends Error {
  override readonly name = 'CancelledError';

  constructor(message = 'The job was cancelled.') {
    super(message);
  }
}

/** An error as it crosses a thread or process border. */
export interface PlainError {
  kind: 'input' | 'cancelled' | 'internal';
  message: string;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function toPlainError(error: unknown): PlainError {
  const message = messageOf(error);
  if (error instanceof InputError) return { kind: 'input', message };
  return { kind: error instanceof CancelledError ? 'cancelled' : 'internal', message };
}

export function fromPlainError({ kind, message }: PlainError): Error {
  if (kind === 'input') return new InputError(message);
  return kind === 'cancelled' ? new CancelledError(message) : new Error(message);
}
