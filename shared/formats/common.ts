import { z } from 'zod';

export const vectorSchema = z.array(z.number());

/** A matrix is a list of its rows. */
export const matrixSchema = z.array(vectorSchema);
export type Rows = z.infer<typeof matrixSchema>;

/** Values keyed by a signal's name. */
export function byName<T extends z.ZodType>(value: T): z.ZodRecord<z.ZodString, T> {
  return z.record(z.string(), value);
}

/** Reads a user's key without reaching the prototype: a tag may be called "constructor". */
export function lookUp<T>(values: Record<string, T> | undefined, name: string): T | undefined {
  return values && Object.hasOwn(values, name) ? values[name] : undefined;
}

export function versionSchema(newest: number): z.ZodDefault<z.ZodInt> {
  const error = 'it comes from a newer Velform; upgrade Velform to open it';
  return z.int().min(1).max(newest, { error }).default(1);
}

/** Collects wrong sizes as schema issues, each at the key that has it. */
export class ShapeCheck {
  readonly #context: z.RefinementCtx;
  readonly #path: (string | number)[];

  constructor(context: z.RefinementCtx, path: (string | number)[] = []) {
    this.#context = context;
    this.#path = path;
  }

  fail(key: string, message: string): void {
    this.#context.addIssue({ code: 'custom', path: [...this.#path, key], message });
  }

  matrix(key: string, matrix: Rows | undefined, rows: number, columns: number): void {
    // A matrix with no columns may be written as [] too.
    if (!matrix || (matrix.length === 0 && columns === 0)) return;
    const odd = matrix.find((row) => row.length !== columns);
    if (matrix.length === rows && !odd) return;
    const found = `${matrix.length}×${odd?.length ?? columns}`;
    this.fail(key, `its size is ${found} but must be ${rows}×${columns}, as a list of rows`);
  }

  vector(key: string, vector: readonly unknown[] | undefined, length: number): void {
    if (vector && vector.length !== length) {
      this.fail(key, `it has ${vector.length} entries but must have ${length}`);
    }
  }
}
