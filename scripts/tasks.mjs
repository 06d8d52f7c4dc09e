// What the npm scripts do. Nothing here may import a package before `installMissing` has run.

import { ensureBrowser } from './browser.mjs';
import { buildNode, buildStale } from './build.mjs';
import { buildSimd } from './build-simd.mjs';
import { installMissing } from './install.mjs';
import { runScript, runTool, Stop } from './programs.mjs';

async function stage(title, action) {
  console.log(`\n== ${title}`);
  await action();
}

/** Each gets the words after `--` on npm's command line. */
const TASKS = {
  build: buildStale,
  'build:node': buildNode,
  async start(words) {
    await buildStale();
    // In this process, so that a signal reaches the server itself.
    process.argv.splice(2, Infinity, ...words);
    process.chdir(process.env.INIT_CWD ?? '.');
    await import('../dist/node/cli.js');
  },
  async check() {
    await stage('Format', () => runTool('prettier', 'prettier', '--check', '.'));
    await stage('Lint', () => runTool('oxlint', 'oxlint', '--deny-warnings'));
    await stage('Types', () => runTool('typescript', 'tsc'));
  },
  async test() {
    await TASKS.check();
    await stage('Build', buildStale);
    await stage('Unit tests', () => runTool('vitest', 'vitest', 'run'));
    await stage('Browser', ensureBrowser);
    await stage('Browser tests', () => runTool('@playwright/test', 'playwright', 'test'));
  },
  docs() {
    runScript('--import', 'tsx', 'scripts/reference/write.ts');
    runScript('--import', 'tsx', 'scripts/defaults/freeze.ts');
  },
  async bench(words) {
    await buildStale();
    runScript('bench/run.mjs', ...words);
  },
};

export async function perform(name, words) {
  try {
    installMissing();
    await buildSimd();
    await TASKS[name](words);
  } catch (error) {
    console.error(error instanceof Stop ? error.message : error);
    process.exitCode = 1;
  }
}
