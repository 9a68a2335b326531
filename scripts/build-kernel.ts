// Assembles kernel.wat into a module that the engine can import without touching the disk.
import { readFileSync, writeFileSync } from 'node:fs';
import loadWabt from 'wabt';

const folder = new URL('../main/engine/linalg/', import.meta.url);

export async function assembleKernel(): Promise<string> {
  const text = readFileSync(new URL('kernel.wat', folder), 'utf8');
  const { buffer } = (await loadWabt()).parseWat('kernel.wat', text, { simd: true }).toBinary({});
  return Buffer.from(buffer).toString('base64');
}

if (import.meta.main) {
  const source = `// Made from kernel.wat by scripts/build-kernel.ts.\nexport const KERNEL_BASE64 =\n  '${await assembleKernel()}';\n`;
  writeFileSync(new URL('kernel-bytes.ts', folder), source);
}
