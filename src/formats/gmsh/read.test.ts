import { expect, test } from 'vitest';
import { fixture } from '../grids.testkit.ts';
import { NumberSink } from '../numberSink.ts';
import { cellTally, faultOfFiles, groupTally, readFiles } from '../reading/reading.testkit.ts';

const msh = (elements: string, more = '', nodes = '3\n10 0 0 0\n7 1 0 0\n30 0 1 0'): Record<string, string> => ({
  'a.msh': `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n${nodes}\n$EndNodes\n$Elements\n${elements}\n$EndElements\n${more}`,
});
const TRIANGLE = '1\n5 2 2 1 1 10 7 30';

test('sparse numbers, and entities in two groups or none', async () => {
  const { mesh } = await readFiles(fixture('groups_partial_and_double.msh'));
  expect(groupTally(mesh)).toEqual({ 'cold wall': 1, 'no slip': 1, 'left block': 2 });
  expect([...mesh.origin!.nodeNumbers]).toEqual([40, 10, 25, 31, 700, 88]);
  expect([...mesh.blocks[0].numbers!]).toEqual([20, 21, 51, 52]);
});

test.each(['gmsh-parametric-22.msh', 'gmsh-parametric-41.msh', 'gmsh-partitioned-41-binary.msh'])(
  '%s is one plate',
  async (name) => {
    const { mesh } = await readFiles(fixture(name));
    expect([mesh.dimension, cellTally(mesh), groupTally(mesh)]).toEqual([
      2,
      { triangle: 8, line: 4 },
      { plate: 8, walls: 4 },
    ]);
  },
);

test('an element repeated for another group is one cell, and for the same group two', async () => {
  const { mesh } = await readFiles(msh('3\n1 2 2 1 1 10 7 30\n2 2 2 4 1 10 7 30\n3 2 2 4 1 10 7 30'));
  expect([cellTally(mesh), groupTally(mesh)]).toEqual([{ triangle: 2 }, { 'surface 1': 1, 'surface 4': 2 }]);
});

test('a view keeps its last step, with NaN where it has no value', async () => {
  const view = (step: number): string =>
    `$NodeData\n1\n"heat flux"\n1\n0\n3\n${step}\n1\n1\n30 ${step + 4}\n$EndNodeData\n`;
  const { fields, notes } = await readFiles(msh(TRIANGLE, view(0) + view(1)));
  expect([fields[0].name, [...fields[0].values], notes.length]).toEqual(['heat flux', [NaN, NaN, 5], 1]);
});

test('big-endian files with sizes of four bytes or eight', async () => {
  for (const width of [4, 8]) {
    const sink = new NumberSink('binary', false);
    const ints = (...values: number[]): void => values.forEach((value) => sink.int(value));
    const sizes = (...values: number[]): void =>
      values.forEach((value) => (width === 4 ? sink.int(value) : sink.long(value)));
    sink.text(`$MeshFormat\n4.1 1 ${width}\n`);
    ints(1);
    sink.text('\n$EndMeshFormat\n$Nodes\n');
    sizes(1, 3, 1, 3);
    ints(2, 1, 0);
    sizes(3, 1, 2, 3);
    sink.doubles([0, 0, 0, 1, 0, 0, 0, 1, 2], 0, 9);
    sink.text('\n$EndNodes\n$Elements\n');
    sizes(1, 1, 9, 9);
    ints(2, 1, 2);
    sizes(1, 9, 3, 1, 2);
    sink.text('\n$EndElements\n');
    const { points, blocks } = (await readFiles({ 'a.msh': sink.bytes() })).mesh;
    expect([points[8], [...blocks[0].nodes], blocks[0].numbers![0]]).toEqual([2, [2, 0, 1], 9]);
  }
});

test('version 1', async () => {
  const { mesh } = await readFiles({ a: '$NOD\n2\n1 0 0 0\n2 1 0 0\n$ENDNOD\n$ELM\n1\n1 1 8 1 2 1 2\n$ENDELM\n' });
  expect(groupTally(mesh)).toEqual({ 'curve 8': 1 });
});

test.each([
  [msh('1\n5 2 2 1 1 10 7 31'), 12, /node 31, which the file does not define/],
  [msh(TRIANGLE, '', '3\n10 0 0 0\n10 1 0 0\n30 0 1 0'), 7, /Node 10 is defined twice/],
  [msh(TRIANGLE, '', '2\n10 0 0 0\n7 1 0 0\n30 0 1 0'), 8, /Expected \$EndNodes/],
  [msh('4000000000\n'), 11, /announces 4,000,000,000 elements/],
  [msh('1\n5 200 2 1 1 10 7 30'), 12, /type 200/],
])('a fault names its line and cause: %#', async (files, line, reason) => {
  expect(await faultOfFiles(files)).toMatchObject({
    place: { file: 'a.msh', line },
    reason: expect.stringMatching(reason),
  });
});

test('names that no element bears are told of, as when all elements are saved in version 2.2', async () => {
  const names = '$PhysicalNames\n2\n1 1 "wall"\n2 1 "plate"\n$EndPhysicalNames\n';
  const cells =
    '$Nodes\n3\n1 0 0 0\n2 1 0 0\n3 0 1 0\n$EndNodes\n$Elements\n2\n1 1 2 0 1 1 2\n2 2 2 1 1 1 2 3\n$EndElements\n';
  const { notes } = await readFiles({ a: `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${names}${cells}` });
  expect(notes).toEqual(['These physical groups have no elements: "wall".']);
});
