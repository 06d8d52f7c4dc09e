// Drags drawings of 2,000 curves in the built studio: `node bench/dragging.mjs [NAME]…`.
import { chromium } from '@playwright/test';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { fileURLToPath } from 'node:url';
import { preview } from 'vite';
import { findBrowser } from '../scripts/browser.mjs';

const CURVES = 2000;
const MOVES = 30;
/** Of a frame at 60 a second. */
const LIMIT_MS = 16;

const studyOf = (geometry) => ({
  version: 1,
  geometry,
  physics: { type: 'poisson', conditions: [{ on: '*', value: 0 }] },
  // Coarse, since software graphics take seconds to draw a fine mesh, in a process that is not measured.
  steps: [{ type: 'mesh', curvatureAngle: 60, gapCells: 1 }],
});

const onRim = (i, radius) => [Math.cos, Math.sin].map((part) => radius * part((2 * Math.PI * i) / CURVES));

/** One outline of lines and arcs by turns, as a file brings it. */
const SAW = studyOf([
  {
    type: 'path',
    d: `M50 0${Array.from({ length: CURVES }, (_, i) => {
      const end = onRim(i + 1 === CURVES ? 0 : i + 1, 50 + 2 * Math.sin((Math.PI * ((i + 1) % CURVES)) / 20)).join(' ');
      return i % 2 === 0 ? `L${end}` : `A3 3 0 0 1 ${end}`;
    }).join('')}Z`,
  },
]);

/** As many shapes as curves. */
const SIEVE = studyOf([
  { type: 'rectangle', from: [-51, -41], to: [51, 41] },
  ...Array.from({ length: CURVES }, (_, i) => ({
    type: 'circle',
    mode: 'subtract',
    center: [2 * (i % 50) - 49, 2 * Math.floor(i / 50) - 39],
    radius: 0.5,
  })),
]);

/** `from` and `to` are points of the study. */
const GESTURES = {
  outline: { title: 'Drag one outline', study: SAW, from: [10, 10], to: [40, 20] },
  hole: { title: 'Drag one hole of 2,000', study: SIEVE, from: [1, 1], to: [30, 20] },
  all: { title: 'Drag 2,001 shapes', study: SIEVE, keys: 'ControlOrMeta+a', from: [1, 1], to: [30, 20] },
  marquee: { title: 'Enclose them', study: SIEVE, from: [-58, 43], to: [55, -43] },
  resize: { title: 'Resize their plate', study: SIEVE, keys: 'n', from: [51, 41], to: [60, 45] },
  hover: { title: 'Point at them', study: SIEVE, hovers: true, from: [-40, -30], to: [40, 30] },
  pan: { title: 'Pan over them', study: SIEVE, keys: 'h', from: [1, 1], to: [30, 20] },
};

const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.round(share * (values.length - 1))];

function pixelOf(page, point) {
  return page.locator('.viewport-surface').evaluate((surface, [x, y]) => {
    const { left, top, width, height } = surface.getBoundingClientRect();
    const [center, scale] = [surface.dataset.center.split(' '), surface.dataset.scale];
    return [left + width / 2 + (x - center[0]) * scale, top + height / 2 - (y - center[1]) * scale];
  }, point);
}

/** Stamps the trace once the next frame has been drawn. */
function stampFrame(page) {
  return page.evaluate(
    () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(console.timeStamp('frame'))))),
  );
}

async function openStudy(page, address, study) {
  await page.route('**/opened.json', (route) => route.fulfill({ json: study }));
  await page.goto(`${address}?open=opened.json`);
  await page.waitForSelector('.timeline[data-status=done][data-playing=false]');
}

/** The main thread's CPU time for each move, with its script, style, layout and paint; and then for letting go. */
async function measureGesture(browser, page, { keys, hovers, from, to }) {
  const [start, end] = [await pixelOf(page, from), await pixelOf(page, to)];
  await page.mouse.move(...start);
  if (keys) await page.keyboard.press(keys);
  await page.waitForTimeout(1000);
  await browser.startTracing(page, { categories: ['devtools.timeline'] });
  await stampFrame(page);
  if (!hovers) await page.mouse.down();
  for (let move = 1; move <= MOVES; move++) {
    await page.mouse.move(...start.map((part, axis) => part + ((end[axis] - part) * move) / MOVES));
    await stampFrame(page);
  }
  if (!hovers) await page.mouse.up();
  await stampFrame(page);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const stamps = traceEvents.filter(({ name }) => name === 'TimeStamp').toSorted((a, b) => a.ts - b.ts);
  const spans = (key) => stamps.slice(1).map((stamp, i) => (stamp[key] - stamps[i][key]) / 1000);
  const moves = spans('tts').slice(0, -1);
  return [
    quantile(moves, 0.5),
    quantile(moves, 0.9),
    Math.max(...moves),
    spans('tts').at(-1),
    quantile(spans('ts'), 0.5),
  ];
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GESTURES);
const server = await preview({
  configFile: false,
  logLevel: 'silent',
  build: { outDir: fileURLToPath(new URL('../dist/site', import.meta.url)) },
  preview: { host: '127.0.0.1', port: 0 },
});
const browser = await chromium.launch({
  executablePath: findBrowser(),
  // Only WebGL is emulated. The page itself is drawn as on any machine without a graphics card.
  args: ['--enable-unsafe-swiftshader'],
});
try {
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, load ${loadavg()[0].toFixed(1)} at the start`);
  console.log(
    "The page's CPU time for a move, in ms. The clock also waits for software graphics, and for this script.",
  );
  console.log(''.padEnd(24) + ['median', '90 %', 'worst', 'let go', 'clock'].map((head) => head.padStart(8)).join(''));
  for (const { title, study, ...gesture } of names.map((name) => GESTURES[name])) {
    const page = await browser.newPage({ serviceWorkers: 'block', viewport: { width: 1280, height: 720 } });
    page.setDefaultTimeout(300_000);
    await openStudy(page, server.resolvedUrls.local[0], study);
    const figures = await measureGesture(browser, page, gesture);
    const verdict = `  ${figures[1] <= LIMIT_MS ? 'within' : 'OVER'} ${LIMIT_MS}`;
    console.log(title.padEnd(24) + figures.map((figure) => figure.toFixed(1).padStart(8)).join('') + verdict);
    await page.close();
  }
} finally {
  await browser.close();
  await server.close();
}
