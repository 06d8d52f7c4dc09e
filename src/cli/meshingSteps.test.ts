import { expect, test } from 'vitest';
import { parseArguments } from './arguments.ts';
import { mesh } from './commands/mesh.ts';
import { meshingSteps } from './meshingSteps.ts';

const controls = [{ on: 'wake', size: 0.1 }];
const TRIANGLES = [{ type: 'mesh', size: 2, gapCells: 3, controls }, { type: 'solve' }];
const LAYERS = [
  { type: 'layers', walls: 'pin', firstHeight: 0.01 },
  { type: 'curve', order: 3 },
];

const stepsFor = (steps, line: string) =>
  meshingSteps({ version: 1, steps }, parseArguments(mesh, `a --out b ${line}`.trim().split(' ')));

test.each([
  ['--growth 1.1', TRIANGLES, [{ ...TRIANGLES[0], growth: '1.1' }]],
  ['--first-height 1e-3', TRIANGLES, [{ type: 'layers', size: 2, controls, firstHeight: '1e-3' }]],
  ['', LAYERS, [LAYERS[0]]],
  [
    '--order 4 --walls a --walls b',
    LAYERS,
    [
      { ...LAYERS[0], walls: ['a', 'b'] },
      { type: 'curve', order: 4 },
    ],
  ],
  ['--reynolds 1e6 --y-plus 2', LAYERS, [{ type: 'layers', walls: 'pin', reynolds: '1e6', yPlus: '2' }]],
])('"%s" changes only what it names', (line, own, expected) => {
  expect(stepsFor(own, line)).toEqual(expected);
});

test.each([
  ['--first-height 1 --reynolds 1e6', 'both give the first height'],
  ['--y-plus 2', '--y-plus needs --reynolds'],
  ['--method grid', '--method chooses a mesher for triangles'],
])('refuses "%s" for layers', (line, message) => {
  expect(() => stepsFor(LAYERS, line)).toThrow(message);
});
