// Assembles the WebAssembly kernel into a module that Node and the bundler can both import.
import { readFileSync, writeFileSync } from 'node:fs';
import loadWabt from 'wabt';

const folder = new URL('../main/engine/identification/training/', import.meta.url);
const source = readFileSync(new URL('product.wat', folder), 'utf8');
const { buffer } = (await loadWabt()).parseWat('product.wat', source).toBinary({});

writeFileSync(
  new URL('product-wasm.ts', folder),
  '// Made from product.wat by scripts/build-kernels.js.\n' +
    `export const PRODUCT_WASM =\n  '${Buffer.from(buffer).toString('base64')}';\n`,
);
