// Compiles each entry file in kernels/ to a WebAssembly module of its own, so that a bundler keeps only those in use.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

const FLAGS = ['-O3', '--runtime', 'stub', '--noAssert', '--enable', 'simd', '--use', 'abort=', '--initialMemory', '1'];

async function compile(name) {
  let binary;
  const { error, stderr } = await asc.main([`kernels/${name}`, '--outFile', 'kernel.wasm', ...FLAGS], {
    writeFile: (_path, contents) => {
      binary = contents;
    },
  });
  if (error) throw new Error(`kernels/${name} does not compile:\n${stderr}`);
  // Gzip finds the repeats in hexadecimal that base 64 hides, so this comes out smaller in a bundle.
  return [name, `export const binary: string = '${Buffer.from(binary).toString('hex')}';\n`];
}

const modules = [];
for (const name of readdirSync('kernels')) if (name.endsWith('.ts')) modules.push(await compile(name));
mkdirSync('src/wasm/generated', { recursive: true });
for (const [name, source] of modules) writeFileSync(`src/wasm/generated/${name}`, source);
