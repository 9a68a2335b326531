// Assembles each NAME.wat into NAME-bytes.ts, which the engine can import without touching the disk.
import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import loadWabt from 'wabt';

const ENGINE = join(import.meta.dirname, '..', 'main', 'engine');

export const KERNELS = ['linalg/kernel', 'identification/training/product'].map((name) =>
  join(ENGINE, name),
);

export async function assemble(kernel: string): Promise<string> {
  const name = `${basename(kernel)}.wat`;
  const { buffer } = (await loadWabt())
    .parseWat(name, readFileSync(`${kernel}.wat`, 'utf8'))
    .toBinary({});
  const base64 = Buffer.from(buffer).toString('base64');
  return `// Made from ${name} by scripts/build-kernels.ts.\nexport const KERNEL_BASE64 =\n  '${base64}';\n`;
}

if (import.meta.main) {
  for (const kernel of KERNELS) writeFileSync(`${kernel}-bytes.ts`, await assemble(kernel));
}
