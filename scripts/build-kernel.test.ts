import { expect, it } from 'vitest';
import { KERNEL_BASE64 } from '../main/engine/linalg/kernel-bytes.ts';
import { assembleKernel } from './build-kernel.ts';

it("the kernel's bytes are those of its source", async () => {
  expect(KERNEL_BASE64).toBe(await assembleKernel());
});
