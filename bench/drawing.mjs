// `node --import tsx bench/drawing.mjs`: the CPU time that the drawing tools take for one move of the pointer, among 2,000 curves.
// It is the tools' own work, without painting or meshing.

import { loadKit } from '../src/studio/sketch/kit.ts';
import { outlineAt } from '../src/studio/sketch/outlines.ts';
import { chooseTool, sendPointer } from '../src/studio/sketch/sketch.ts';
import { openDocument } from '../src/studio/store/document.ts';
import { useSelection } from '../src/studio/store/selection.ts';
import { MANY_CURVES } from './manyCurves.mjs';

const MOVES = 100;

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
report('a circle among 500 slots', MANY_CURVES.slots, 'circle', [3.5, 3.5], 30);
report('a crack among 500 slots', MANY_CURVES.slots, 'crack', [3.5, 3.5], 30);
report('one point of a path of 2,000 curves', MANY_CURVES.gear, 'select', [0.99, 0], 10_000);
