// Measures the built studio in Chromium: `node bench/studio.mjs [--json] [SITE]`, where SITE defaults to dist/site.
import { chromium } from '@playwright/test';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { preview } from 'vite';
import { findBrowser } from '../scripts/browser.mjs';

/** Without a graphics card Chromium has two ways to show WebGL, and each slows the page in a place of its own. */
const COMPOSITORS = {
  'composited by SwiftShader': ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'],
  'read back from SwiftShader': ['--enable-unsafe-swiftshader'],
};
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

async function traced(browser, page, action) {
  await browser.startTracing(page, { categories: ['toplevel', 'devtools.timeline'] });
  await action();
  return JSON.parse(await browser.stopTracing()).traceEvents;
}

function stampsAmong(events) {
  const stamps = events.filter(({ name }) => name === 'TimeStamp').toSorted((a, b) => a.ts - b.ts);
  return stamps.map((stamp) => ({ ...stamp, label: stamp.args.data.message }));
}

/** Runs in the worker: stamps the trace whenever an event of the run has been posted. */
function stampPostedEvents() {
  const post = Reflect.get(MessagePort.prototype, 'postMessage');
  MessagePort.prototype.postMessage = function (message, ...rest) {
    const event = message?.argumentList?.[0]?.value;
    post.call(this, message, ...rest);
    if (event?.kind) console.timeStamp(event.frame?.fields.length > 0 ? 'solution' : event.kind);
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

/**
 * Moves the slider of the hole's radius. Gives the median time to each kind of event: by the clock from the input
 * event, and as the worker's own CPU time, which a busy machine or software WebGL does not inflate as much.
 */
async function measureEdits(browser, page) {
  await page.workers()[0].evaluate(stampPostedEvents);
  await page.evaluate(() => addEventListener('input', () => console.timeStamp('edit'), true));
  const events = await traced(browser, page, async () => {
    for (let edit = 0; edit < EDITS; edit++) {
      await page.getByRole('slider', { name: 'radius' }).press('ArrowRight');
      await settled(page);
      await page.waitForSelector('dt.uniform');
    }
  });
  const stamps = stampsAmong(events);
  const edits = stamps.filter(({ label }) => label === 'edit');
  const next = (edit, wanted) => stamps.find(({ label, ts }) => label === wanted && ts > edit.ts);
  return (label) => ({
    wall: median(edits.map((edit) => next(edit, label).ts - edit.ts)) / 1000,
    own: median(edits.map((edit) => next(edit, label).tts - next(edit, 'begin').tts)) / 1000,
  });
}

/** The main thread's tasks while a large run streams. Its own CPU time leaves out waits for a core or for the GPU. */
async function measureStreaming(browser, page) {
  const traceEvents = await traced(browser, page, async () => {
    await page.evaluate((study) => {
      console.timeStamp('streaming');
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([JSON.stringify(study)], 'streamed.json'));
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
    }, STREAMED_STUDY);
    await page.waitForSelector('.timeline[data-status=running]');
    await settled(page);
  });
  const main = stampsAmong(traceEvents).find(({ label }) => label === 'streaming');
  const tasks = traceEvents.filter(
    ({ name, pid, tid, dur }) => name.endsWith('RunTask') && pid === main.pid && tid === main.tid && dur,
  );
  const triangles = Number((await page.locator('dt:text-is("cells") + dd').innerText()).replaceAll(',', ''));
  if (triangles < STREAMED_TRIANGLES) throw new Error(`Only ${triangles} triangles streamed.`);
  const longest = (events, key) => events.reduce((most, task) => Math.max(most, task[key] ?? 0), 0) / 1000;
  const calls = traceEvents.filter(
    ({ name, pid, tid }) => name === 'FunctionCall' && pid === main.pid && tid === main.tid,
  );
  return { triangles, own: longest(tasks, 'tdur'), wall: longest(tasks, 'dur'), script: longest(calls, 'dur') };
}

/** Resolves to rows of `{ figure, value, unit, limit }`. */
export async function measureStudio(args, site = fileURLToPath(new URL('../dist/site', import.meta.url))) {
  const server = await preview({
    configFile: false,
    logLevel: 'silent',
    build: { outDir: site },
    preview: { host: '127.0.0.1', port: 0 },
  });
  const browser = await chromium.launch({
    executablePath: findBrowser(),
    args,
  });
  try {
    const page = await browser.newPage({ serviceWorkers: 'block', viewport: { width: 1280, height: 720 } });
    page.setDefaultTimeout(300_000);
    const kilobytes = await measureOpening(page, server.resolvedUrls.local[0]);
    const timeTo = await measureEdits(browser, page);
    const { triangles, own, wall, script } = await measureStreaming(browser, page);
    const delays = [
      ['first frame', 'frame', 50],
      ['first solution', 'solution'],
      ['convergence', 'end', 400],
    ];
    return [
      ...delays.flatMap(([name, label, limit]) => [
        { figure: `Edit to ${name}`, value: timeTo(label).wall, unit: 'ms', limit },
        { figure: "  of which the worker's CPU", value: timeTo(label).own, unit: 'ms' },
      ]),
      { figure: 'Gzipped script for the opening example', value: kilobytes, unit: 'kB', limit: 500 },
      { figure: `Longest task while ${triangles} triangles stream, CPU`, value: own, unit: 'ms', limit: 50 },
      { figure: 'Longest call of script, by the clock', value: script, unit: 'ms', limit: 50 },
      { figure: "Longest task by the clock, the browser's own too", value: wall, unit: 'ms' },
    ];
  } finally {
    await browser.close();
    await server.close();
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { values, positionals } = parseArgs({ options: { json: { type: 'boolean' } }, allowPositionals: true });
  const machine = `${cpus()[0].model}, ${availableParallelism()} cores, load ${loadavg()[0].toFixed(1)} at the start`;
  for (const [mode, args] of Object.entries(COMPOSITORS)) {
    const rows = await measureStudio(args, positionals[0]);
    if (values.json) {
      console.log(JSON.stringify({ machine, mode, rows }));
      continue;
    }
    console.log(`${machine}; ${mode}`);
    for (const { figure, value, unit, limit } of rows) {
      const verdict = limit === undefined ? '' : `  ${value <= limit ? 'within' : 'OVER'} ${limit}`;
      console.log(`${figure.padEnd(52)}${value.toFixed(0).padStart(6)} ${unit}${verdict}`);
    }
  }
}
