// Measures the built studio in Chromium: `node bench/studio.mjs [--json] [SITE]`, where SITE defaults to dist/site.
import { chromium } from '@playwright/test';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { preview } from 'vite';
import { findBrowser } from '../scripts/browser.mjs';

const EDITS = 15;
const STREAMED_TRIANGLES = 200_000;
const STREAMED_STUDY = {
  version: 1,
  geometry: [{ type: 'rectangle' }, { type: 'circle', mode: 'subtract', center: [1, 1], radius: 0.5 }],
  physics: { type: 'poisson', source: 1, conditions: [{ on: '*', value: 0 }] },
  steps: [
    { type: 'mesh', size: 0.0055 },
    { type: 'adapt', tolerance: 1e-6, maxDofs: 125_000 },
  ],
};

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const settled = (page) => page.waitForSelector('.timeline[data-status=done][data-playing=false]');

/** Runs in the worker: notes when each event is posted, on a clock that the page shares. */
function logPostedEvents() {
  const post = Reflect.get(MessagePort.prototype, 'postMessage');
  globalThis.posted = [];
  MessagePort.prototype.postMessage = function (message, ...rest) {
    const event = message?.argumentList?.[0]?.value;
    post.call(this, message, ...rest);
    const at = performance.timeOrigin + performance.now();
    if (event?.kind) globalThis.posted.push({ kind: event.kind, solved: event.frame?.fields.length > 0, at });
  };
}

/** Counts every script until the opening example has converged, which is more than its first mesh needs. */
async function measureOpening(page, address) {
  const scripts = new Set();
  page.context().on('request', (request) => request.url().endsWith('.js') && scripts.add(request.url()));
  await page.goto(address);
  await page.waitForSelector('.timeline[data-status=done]');
  await page.waitForSelector('.viewport canvas');
  let bytes = 0;
  for (const url of scripts) bytes += gzipSync(await (await fetch(url)).arrayBuffer()).length;
  await settled(page);
  return bytes / 1000;
}

/** Moves the slider of the hole's radius, and times the worker's events from the input event. */
async function measureEdits(page) {
  const [worker] = page.workers();
  await worker.evaluate(logPostedEvents);
  await page.evaluate(() =>
    addEventListener('input', () => (globalThis.edited = performance.timeOrigin + performance.now()), true),
  );
  const edits = [];
  for (let edit = 0; edit < EDITS; edit++) {
    await worker.evaluate(() => (globalThis.posted = []));
    await page.getByRole('slider', { name: 'radius' }).press('ArrowRight');
    await settled(page);
    await page.waitForSelector('dt.uniform');
    const [edited, posted] = [
      await page.evaluate(() => globalThis.edited),
      await worker.evaluate(() => globalThis.posted),
    ];
    const after = (wanted) => posted.find(wanted).at - edited;
    edits.push({
      frame: after(({ kind }) => kind === 'frame'),
      solution: after(({ solved }) => solved),
      end: after(({ kind }) => kind === 'end'),
    });
  }
  return edits;
}

/** The main thread's tasks while a large run streams. Its own CPU time leaves out waits for a core or for the GPU. */
async function measureStreaming(browser, page) {
  await browser.startTracing(page, { categories: ['toplevel', 'devtools.timeline'] });
  await page.evaluate((study) => {
    console.timeStamp('streaming');
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([JSON.stringify(study)], 'streamed.json'));
    dispatchEvent(new DragEvent('drop', { dataTransfer }));
  }, STREAMED_STUDY);
  await page.waitForSelector('.timeline[data-status=running]');
  await settled(page);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const main = traceEvents.find(({ name, args }) => name === 'TimeStamp' && args.data.message === 'streaming');
  const tasks = traceEvents.filter(
    ({ name, pid, tid, dur }) => name.endsWith('RunTask') && pid === main.pid && tid === main.tid && dur,
  );
  const triangles = Number((await page.locator('dt:text-is("triangles") + dd').innerText()).replaceAll(',', ''));
  if (triangles < STREAMED_TRIANGLES) throw new Error(`Only ${triangles} triangles streamed.`);
  const longest = (key) => tasks.reduce((most, task) => Math.max(most, task[key] ?? 0), 0) / 1000;
  return { triangles, own: longest('tdur'), wall: longest('dur') };
}

/** Resolves to rows of `{ figure, value, unit, limit }`. */
export async function measureStudio(site = fileURLToPath(new URL('../dist/site', import.meta.url))) {
  const server = await preview({
    configFile: false,
    logLevel: 'silent',
    build: { outDir: site },
    preview: { host: '127.0.0.1', port: 0 },
  });
  const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--enable-unsafe-swiftshader'] });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    page.setDefaultTimeout(300_000);
    const kilobytes = await measureOpening(page, server.resolvedUrls.local[0]);
    const edits = await measureEdits(page);
    const { triangles, own, wall } = await measureStreaming(browser, page);
    const typical = (key) => median(edits.map((edit) => edit[key]));
    return [
      { figure: 'Edit to first frame, median', value: typical('frame'), unit: 'ms', limit: 50 },
      { figure: 'Edit to first solution, median', value: typical('solution'), unit: 'ms' },
      { figure: 'Edit to convergence, median', value: typical('end'), unit: 'ms', limit: 400 },
      { figure: 'Gzipped script for the opening example', value: kilobytes, unit: 'kB', limit: 500 },
      { figure: `Longest task while ${triangles} triangles stream, CPU`, value: own, unit: 'ms', limit: 50 },
      { figure: 'Longest task by the clock', value: wall, unit: 'ms' },
    ];
  } finally {
    await browser.close();
    await server.close();
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { values, positionals } = parseArgs({ options: { json: { type: 'boolean' } }, allowPositionals: true });
  const machine = `${cpus()[0].model}, ${availableParallelism()} cores, load ${loadavg()[0].toFixed(1)} at the start`;
  const rows = await measureStudio(positionals[0]);
  if (values.json) console.log(JSON.stringify({ machine, rows }));
  else {
    console.log(machine);
    for (const { figure, value, unit, limit } of rows) {
      const verdict = limit === undefined ? '' : `  ${value <= limit ? 'within' : 'OVER'} ${limit}`;
      console.log(`${figure.padEnd(52)}${value.toFixed(0).padStart(6)} ${unit}${verdict}`);
    }
  }
}
