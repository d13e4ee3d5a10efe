// Bundles the live-page client into the file that the first argument names.
import { statSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const MOST_GZIPPED_BYTES = 16_000;

const outfile = process.argv[2];
buildSync({
  entryPoints: [fileURLToPath(new URL('../runtime/src/main/js/live/main.js', import.meta.url))],
  outfile,
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  banner: { js: '/*! Quarkus Cerebral live pages. */' },
});

const gzipped = gzipSync(readFileSync(outfile)).length;
console.log(`Live-page client: ${statSync(outfile).size} bytes, ${gzipped} gzipped`);
if (gzipped > MOST_GZIPPED_BYTES) {
  throw new Error(`The live-page client must stay under ${MOST_GZIPPED_BYTES} bytes gzipped.`);
}
