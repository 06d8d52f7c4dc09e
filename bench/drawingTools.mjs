// The CPU time that the drawing tools take for one move of the pointer, among 2,000 curves.
// It is the tools' own work, without painting or meshing.

import { loadKit } from '../src/studio/sketch/kit.ts';
import { outlineAt } from '../src/studio/sketch/outlines.ts';
import { chooseTool, sendPointer } from '../src/studio/sketch/sketch.ts';
import { openDocument } from '../src/studio/store/document.ts';
import { useSelection } from '../src/studio/store/selection.ts';

const MOVES = 100;

const SLOT = 'M -0.1 -0.1 H 0.1 A 0.1 0.1 0 0 1 0.1 0.1 H -0.1 A 0.1 0.1 0 0 1 -0.1 -0.1 Z';
const SLOTS = [
  { type: 'rectangle', to: [26, 21] },
  ...Array.from({ length: 500 }, (_, i) => ({
    type: 'path',
    d: SLOT,
    mode: 'subtract',
    translate: [1 + (i % 25), 1 + Math.floor(i / 25)],
  })),
];
/** Each tooth is two lines, an arc and a cubic. */
const TOOTH = 'l 0.2 0.4 a 0.2 0.2 0 0 0 0.3 0 l 0.2 -0.4 c 0.1 -0.1 0.2 -0.1 0.3 0';
const RACK = [{ type: 'path', d: `M 0 0 ${TOOTH.repeat(500)} v -1 H 0 Z` }];

/** Presses at a point, and moves round it. */
function millisecondsPerMove([x, y], scale) {
  const send = (event, dx, dy) => {
    const point = [x + dx / scale, y + dy / scale];
    sendPointer(event, {
      point,
      pixel: point.map((part) => part * scale),
      pixelLength: 1 / scale,
      reach: 6,
      shift: false,
    });
  };
  const circle = () => {
    for (let move = 0; move < MOVES; move++) send('move', 30 * Math.cos(move), 30 * Math.sin(move));
  };
  send('press', 0, 0);
  circle();
  const before = process.cpuUsage();
  circle();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / MOVES;
}

function report(title, geometry, tool, point, scale) {
  openDocument({ version: 1, geometry, steps: [] });
  chooseTool(tool);
  if (tool === 'select') useSelection.setState({ shape: 0 });
  const milliseconds = millisecondsPerMove(point, scale);
  if (tool === 'select' && outlineAt(0).written.d) throw new Error('The drag missed its point.');
  console.log(`${title.padEnd(44)} ${milliseconds.toFixed(1)} ms`);
}

await loadKit();
report('a circle among 500 slots', SLOTS, 'circle', [3.5, 3.5], 30);
report('a crack among 500 slots', SLOTS, 'crack', [3.5, 3.5], 30);
report('one point of a path of 2,000 curves', RACK, 'select', [0, 0], 200);
