import { expect, test } from 'vitest';
import { expectStraightSolids, fixture, written } from '../grids.testkit.ts';
import { cellTally, faultOfFiles, groupTally, readFiles } from '../reading/reading.testkit.ts';

const ZONE =
  'NDIME= 2\nNELEM= 1\n5 0 1 2 0\nNPOIN=3\n0 0\n1 0\n0 1\nNMARK= 1\nMARKER_TAG= wall\nMARKER_ELEMS= 1\n3 0 1\n';

test('extra columns and sections are passed over', async () => {
  const { mesh, notes } = await readFiles(fixture('windows_extra_columns.su2'));
  expect([cellTally(mesh), groupTally(mesh)]).toEqual([
    { quad: 1, triangle: 1, line: 5 },
    { inlet: 1, 'outer-wall_2': 4 },
  ]);
  expect(notes).toEqual(['Skipped: 1 NPERIODIC section.']);
});

test('each zone is a part with its own points', async () => {
  const { mesh } = await readFiles({ a: `NZONE= 2\nIZONE= 1\n${ZONE}IZONE= 2\n${ZONE}` });
  expect([[...mesh.blocks[0].nodes], [...mesh.origin!.parts!]]).toEqual([
    [0, 1, 2, 3, 4, 5],
    [0, 0, 0, 1, 1, 1],
  ]);
  expect(groupTally(mesh)).toEqual({ wall: 2, 'zone 1': 1, 'zone 2': 1 });
});

test("the faces of a solid's markers are written", async () => {
  const text =
    'NDIME= 3\nNELEM= 1\n13 0 2 1 3 5 4 0\nNPOIN= 6\n0 0 0 0\n1 0 0 1\n0 1 0 2\n0 0 1 3\n1 0 1 4\n0 1 1 5\nNMARK= 1\nMARKER_TAG= wall\nMARKER_ELEMS= 2\n5 0 2 1\n9 0 1 4 3\n';
  const { files } = await written('su2', await readFiles({ text }));
  expect(new TextDecoder().decode(files['out.su2'] as Uint8Array)).toBe(text);
});

test('a cell that comes before its missing point keeps its line', async () => {
  expect(await faultOfFiles({ a: ZONE.replace('5 0 1 2', '5 0 1 3') })).toMatchObject({
    place: { line: 3 },
    reason: expect.stringMatching(/node 3/),
  });
});

test.each([
  [112, 'hexahedron27', 2, () => true],
  [50210, 'tetra20', 3, (i: number, j: number, k: number) => i + j + k <= 3],
  [213, 'wedge40', 3, (i: number, j: number) => i + j <= 3],
  [114, 'pyramid14', 2, (i: number, j: number, k: number) => Math.max(i, j) + k <= 2],
])('type %d is a %s, listed row by row', async (type, name, order, holds) => {
  const steps = Array.from({ length: order + 1 }, (_, step) => step);
  const points = steps.flatMap((k) =>
    steps.flatMap((j) => steps.filter((i) => holds(i, j, k)).map((i) => `${i} ${j} ${k}\n`)),
  );
  const { mesh } = await readFiles({
    a: `NDIME= 3\nNELEM= 1\n${type} ${[...points.keys()].join(' ')} 0\nNPOIN= ${points.length}\n${points.join('')}NMARK= 0\n`,
  });
  expect(cellTally(mesh)).toEqual({ [name]: 1 });
  expectStraightSolids(mesh);
});

test('a marker without elements is told of', async () => {
  const { notes } = await readFiles({ a: `${ZONE.replace('NMARK= 1', 'NMARK= 2')}MARKER_TAG= far\nMARKER_ELEMS= 0\n` });
  expect(notes).toEqual(['Skipped: 1 empty marker "far".']);
});
