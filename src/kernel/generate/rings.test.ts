import { expect, test } from 'vitest';
import { at, caseOf } from '../../study/steps/move.testkit.ts';
import { meshArea, trianglesOf } from '../geometry/models.testkit.ts';
import { distance } from '../math/plane.ts';
import { nodeCount } from '../mesh/mesh.ts';
import { measureCells } from '../quality/measures.ts';

const PLATE = { name: 'plate', type: 'rectangle', from: [-1, -1], to: [1, 1] };
const crack = (d) => ({ name: 'slit', type: 'path', d, mode: 'crack' });
const ringed = (shapes, control, size = 0.15) =>
  caseOf([PLATE, ...shapes], { type: 'mesh', size, controls: [{ type: 'rings', ...control }] });

/** The distances of the nodes within a radius of a point, each with how many nodes have it. */
function circlesRound(mesh, centre, radius) {
  const counts = new Map();
  for (let node = 0; node < nodeCount(mesh); node++) {
    const away = Number(distance(at(mesh, node), centre).toPrecision(7));
    if (away <= radius) counts.set(away, (counts.get(away) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => a[0] - b[0]);
}

test.each([
  ['the tip of a crack', [crack('M 0 0 H 0.6')], {}, 9],
  ['the tip of a curved crack', [crack('M 0 0 Q 0.3 0.2 0.6 0')], { on: 'slit' }, 9],
  [
    'a tip on the outline of a region',
    [{ type: 'rectangle', from: [-2, -2], to: [0, 2], mode: 'region' }, crack('M 0 0 H 2')],
    {},
    9,
  ],
  ['a point', [{ name: 'pin', type: 'point' }], { on: 'pin' }, 8],
  ['a re-entrant corner', [{ type: 'rectangle', from: [0, 0], to: [2, 2], mode: 'subtract' }], {}, 7],
  [
    'a point of a side',
    [
      {
        type: 'polygon',
        points: [
          [-2, 0],
          [0, 0],
          [2, 0],
          [0, -9],
        ],
        mode: 'subtract',
      },
    ],
    { at: [0, 0] },
    5,
  ],
])('round %s lie circles of nodes in geometric progression', async (_, shapes, control, count) => {
  const { run } = ringed(shapes, { ...control, radius: 0.2, rings: 4 });
  const { mesh, notes } = await run();
  expect(circlesRound(mesh, [0, 0], 0.2)).toEqual([
    [0, 1],
    ...[0.000675, 0.0045, 0.03, 0.2].map((radius) => [radius, count]),
  ]);
  expect(notes).toEqual([]);
  await run({ type: 'curve', order: 2 }, { type: 'refine' });
});

test.each([{}, { radius: 0.25 }, { radius: 0.001, cells: 24, grading: 0.7 }])(
  'rings of %o blend into cells of 30° or more',
  async (control) => {
    const { mesh } = await ringed([crack('M 0 0 H 2')], control, 0.08).run();
    const radius = 1.001 * (control.radius ?? 0.04 / Math.sin(Math.PI / 8));
    const angles = measureCells(mesh, 'smallestAngle');
    const outside = trianglesOf(mesh).flatMap((corners, cell) =>
      corners.some((own) => Math.hypot(...own) > radius) ? angles[cell] : [],
    );
    expect(Math.min(...outside)).toBeGreaterThanOrEqual(30);
    expect(meshArea(mesh)).toBeCloseTo(4, 12);
  },
);

test('rings without room shrink, and those lost in the tolerance are left out, with notes', async () => {
  const { mesh, notes } = await ringed([crack('M -2 0 H 0.97')], { radius: 0.3, rings: 12 }).run();
  expect(notes.map(({ text }) => text)).toEqual([
    expect.stringMatching(/radius of only 0.02,/),
    expect.stringMatching(/^Only 7 rings of 12/),
  ]);
  expect(circlesRound(mesh, [0.97, 0], 0.02)).toHaveLength(8);
});

test('rings are refused where they cannot be made', async () => {
  const control = ['steps', 0, 'controls', 0];
  expect(await ringed([crack('M -2 0 H 2')], {}).fault()).toMatchObject({
    reason: /has no tip/,
    place: { path: [...control, 'on'] },
  });
  expect((await ringed([], { at: [0, 0] }).fault()).place).toEqual({ path: control, point: [0, 0] });
  const layers = caseOf([PLATE, crack('M 0 0 H 0.5')], { type: 'layers', controls: [{ type: 'rings' }] });
  expect(await layers.fault()).toMatchObject({
    reason: 'Layers cannot make room for rings.',
    place: { path: control },
  });
});
