import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { assemble, KERNELS } from './build-kernels.ts';

it("each kernel's bytes are those of its source", async () => {
  for (const kernel of KERNELS)
    expect(readFileSync(`${kernel}-bytes.ts`, 'utf8')).toBe(await assemble(kernel));
});
