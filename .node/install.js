// Runs `npm ci` unless node_modules already matches the lock file. `--omit=dev` leaves the linters out.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const here = new URL('.', import.meta.url);
const stamp = new URL('node_modules/.installed', here);
const lock = createHash('sha256').update(readFileSync(new URL('package-lock.json', here))).digest('hex');
const selection = process.argv.includes('--omit=dev') ? '--omit=dev' : '--include=dev';

const installed = existsSync(stamp) ? readFileSync(stamp, 'utf8') : '';
if (installed !== `${lock} ${selection}` && installed !== `${lock} --include=dev`) {
  execSync(`npm ci ${selection} --prefer-offline`, { cwd: here, stdio: 'inherit' });
  writeFileSync(stamp, `${lock} ${selection}`);
}
