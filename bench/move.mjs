// A layered NACA 0012 that is turned and carried off in one step: the widest angle, and the time that the step takes.

import { measureCells, runStudy } from '../dist/node/index.js';
import { count } from './measure.mjs';

const MOTIONS = {
  none: {},
  'shift by (10, 0)': { translate: [10, 0] },
  '90°, and shift by (−10, 10)': { rotate: 90, translate: [-10, 10] },
  '180°': { rotate: 180 },
  '180°, and shift by (−10, 10)': { rotate: 180, translate: [-10, 10] },
};

async function moved(cells, motion) {
  const geometry = [
    { name: 'air', type: 'circle', radius: 50 },
    { name: 'wing', type: 'naca', code: '0012', mode: 'subtract' },
  ];
  const steps = [
    { type: 'layers', firstHeight: 1e-6, growth: 1.3, cells },
    { type: 'move', motions: [{ on: 'wing', ...motion }] },
  ];
  const ends = [];
  const { mesh, report } = await runStudy(
    { version: 1, geometry, steps },
    { onFrame: (frame) => ends.push(frame.report.seconds) },
  );
  const angle = measureCells(mesh, 'largestAngle').reduce((a, b) => Math.max(a, b));
  return {
    points: mesh.points,
    text: `${count(report.cells)} ${cells}: ${angle.toFixed(0)}°, ${(1000 * (ends[1] - ends[0])).toFixed(0)} ms`,
  };
}

async function measure() {
  for (const [name, motion] of Object.entries(MOTIONS)) {
    const results = [await moved('triangle', motion), await moved('mixed', motion)];
    console.log(`  ${name.padEnd(32)}${results.map(({ text }) => text.padEnd(34)).join('')}`);
  }
  const [first, second] = [
    await moved('mixed', { translate: [10, 0] }),
    await moved('mixed', { translate: [10, 1e-10] }),
  ];
  const shift = first.points.reduce((most, value, i) => Math.max(most, Math.abs(value - second.points[i])), 0);
  console.log(`  A further shift of 1e-10 changes no coordinate by more than ${shift.toExponential(1)}.`);
  return [];
}

export const moveCases = { move: { title: 'a layered wing, moved with its cells kept', measure } };
