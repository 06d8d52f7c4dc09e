import { describe, expect, test } from 'vitest';
import { triangleMesh, type Field, type Group, type Mesh } from '../kernel/mesh/mesh.ts';
import { ByteSink } from './byteSink.ts';
import { writeMesh, type ExportFormat } from './exports.ts';
import { ring } from './ring.testkit.ts';

const THIRD = 1 / 3;
const GROUPS: Group[] = [
  { name: 'plate', kind: 'shape', dimension: 2, entities: [0, 1] },
  { name: 'plate', kind: 'shape', dimension: 1, entities: [0, 1, 2] },
  { name: 'plate.left', kind: 'side', dimension: 1, entities: [2] },
  { name: 'plate.top', kind: 'side', dimension: 1, entities: [1] },
  { name: 'gone', kind: 'shape', dimension: 1, entities: [] },
  { name: 'core', kind: 'shape', dimension: 2, entities: [0] },
  { name: 'inlet', kind: 'group', dimension: 1, entities: [2] },
  { name: '*', kind: 'group', dimension: 1, entities: [0, 1, 2] },
];

const square = (groups = GROUPS): Mesh =>
  triangleMesh(
    Float64Array.of(0, 0, THIRD, 1e-300, THIRD, 1, 0, 1),
    { nodes: Int32Array.of(0, 1, 2, 0, 2, 3), entities: Int32Array.of(1, 0) },
    { nodes: Int32Array.of(0, 1, 1, 2, 2, 3, 3, 0), entities: Int32Array.of(0, 0, 1, 2) },
    groups,
  );

const FIELDS: Field[] = [
  { name: 'u', location: 'node', order: 1, values: Float64Array.of(0, Math.PI, -2, 3) },
  { name: 'estimate', location: 'cell', order: 0, values: Float64Array.of(10, 20) },
];

const CURVED: Mesh = {
  dimension: 2,
  points: Float64Array.of(0, 0, 1, 0, 0, 1, 0.5, 0, 0.6, 0.6, 0, 0.5),
  blocks: [
    {
      shape: 'triangle',
      order: 2,
      nodesPerCell: 6,
      nodes: Int32Array.of(0, 1, 2, 3, 4, 5),
      entities: Int32Array.of(0),
    },
    { shape: 'line', order: 2, nodesPerCell: 3, nodes: Int32Array.of(1, 2, 4), entities: Int32Array.of(0) },
  ],
  groups: [],
};

const textOf = async (format: ExportFormat, mesh: Mesh, fields?: Field[]): Promise<string> =>
  new TextDecoder().decode(await writeMesh(format, mesh, fields));

function arraysOf(xml: string): Record<string, number[]> {
  const kinds = { Float64: Float64Array, Int32: Int32Array, UInt8: Uint8Array };
  const arrays = [...xml.matchAll(/<DataArray type="(\w+)" Name="([^"]*)"[^>]*>([^<]*)</g)].map(
    ([, type, name, data]) => {
      const { buffer } = Uint8Array.from(Buffer.from(data, 'base64'));
      expect(Number(new DataView(buffer).getBigUint64(0, true))).toBe(buffer.byteLength - 8);
      return [name, [...new kinds[type as keyof typeof kinds](buffer.slice(8))]] as const;
    },
  );
  return Object.fromEntries(arrays);
}

const sectionOf = (text: string, name: string): string[] =>
  text.split(`$${name}\n`)[1].split(`\n$End${name}`)[0].split('\n');

describe('vtu', () => {
  test('holds cells, markers and fields, to the last bit', async () => {
    expect(arraysOf(await textOf('vtu', square(), FIELDS))).toEqual({
      plate: [1],
      'plate.top': [2],
      core: [3],
      inlet: [4],
      Points: [0, 0, 0, THIRD, 1e-300, 0, THIRD, 1, 0, 0, 1, 0],
      connectivity: [0, 1, 2, 0, 2, 3, 0, 1, 1, 2, 2, 3, 3, 0],
      offsets: [3, 6, 8, 10, 12, 14],
      types: [5, 5, 3, 3, 3, 3],
      u: [0, Math.PI, -2, 3],
      group: [1, 3, 1, 1, 2, 4],
      estimate: [10, 20, 10, 10, 20, 20],
    });
  });

  test('holds quadratic cells, and names what has no name', async () => {
    expect(arraysOf(await textOf('vtu', CURVED))).toMatchObject({ types: [22, 21], offsets: [6, 9], unnamed: [1] });
  });
});

describe.each([
  { order: 1, vtk: [5, 9, 3], gmsh: [1, 2, 3] },
  { order: 2, vtk: [22, 28, 21], gmsh: [8, 9, 10] },
  { order: 3, vtk: [69, 70, 68], gmsh: [26, 21, 36] },
  { order: 4, vtk: [69, 70, 68], gmsh: [27, 23, 37] },
])('triangles and quads of order $order', ({ order, vtk, gmsh }) => {
  const mesh = ring({ order });
  const field: Field = { name: 'index', location: 'cell', order: 0, values: Float64Array.from(Array(24).keys()) };

  test('are typed for VTK, with the values of the cells beside the lines', async () => {
    const { types, index } = arraysOf(await textOf('vtu', mesh, [field]));
    expect([...new Set(types)]).toEqual(vtk);
    expect([index[23], index[24], index[32]]).toEqual([23, 16, 0]);
  });

  test('share one entity in Gmsh', async () => {
    const text = await textOf('msh', mesh);
    expect(sectionOf(text, 'Entities')[0]).toBe('0 3 1 0');
    expect(sectionOf(text, 'Entities')[4]).toBe('1 -1.5 -1.5 0 1.5 1.5 0 1 1 0');
    expect(sectionOf(text, 'Elements')).toEqual(expect.arrayContaining([`2 1 ${gmsh[1]} 16`, `2 1 ${gmsh[2]} 8`]));
    const rows = sectionOf(await textOf('msh22', mesh), 'Elements').slice(1);
    expect([...new Set(rows.map((row) => Number(row.split(' ')[1])))]).toEqual(gmsh);
  });
});

test.each([
  [3, '00 30 33 03 10 20 31 32 13 23 01 02 11 21 12 22'],
  [4, '00 40 44 04 10 20 30 41 42 43 14 24 34 01 02 03 11 21 31 12 22 32 13 23 33'],
])("a quad of order %i has its nodes in VTK's order", async (order, stations) => {
  const { connectivity, offsets, Points } = arraysOf(await textOf('vtu', ring({ order })));
  const found = connectivity.slice(offsets[15], offsets[16]).map((node) => {
    const [x, y] = Points.slice(3 * node);
    return [2 * Math.hypot(x, y) - 1, (4 * Math.atan2(y, x)) / Math.PI]
      .map((share) => Math.round(order * share))
      .join('');
  });
  expect(found.join(' ')).toBe(stations);
});

describe('msh', () => {
  test('4.1 gives each entity one physical group', async () => {
    const text = await textOf('msh', square(), FIELDS);
    const names = ['5', '1 1 "plate"', '1 2 "plate.top"', '1 4 "inlet"', '2 1 "plate"', '2 3 "core"'];
    expect(sectionOf(text, 'PhysicalNames')).toEqual(names);
    expect(sectionOf(text, 'Entities').slice(0, 2)).toEqual(['0 3 2 0', `1 0 0 0 ${THIRD} 1 0 1 1 0`]);
    expect(sectionOf(text, 'Nodes')[7]).toBe(`${THIRD} 1e-300 0`);
    expect(sectionOf(text, 'Elements').slice(-4)).toEqual(['2 1 2 1', '5 1 3 4', '2 2 2 1', '6 1 2 3']);
    expect(sectionOf(text, 'NodeData').slice(-4)).toEqual(['1 0', `2 ${Math.PI}`, '3 -2', '4 3']);
    expect(sectionOf(text, 'ElementData').slice(-6)).toEqual(['1 10', '2 10', '3 20', '4 20', '5 20', '6 10']);
  });

  test('2.2 tags each element', async () => {
    expect(sectionOf(await textOf('msh22', CURVED), 'Elements')).toEqual([
      '2',
      '1 8 2 1 1 2 3 5',
      '2 9 2 1 1 1 2 3 4 5 6',
    ]);
  });
});

test('names stay text, and stay apart', async () => {
  const names = ['a"<&\n$End', "a'<& $End", 'ü'.repeat(100)];
  const mesh = square(names.map((name, entity) => ({ name, kind: 'group', dimension: 1, entities: [entity] })));
  expect(sectionOf(await textOf('msh', mesh), 'PhysicalNames').slice(1, 4)).toEqual([
    `1 1 "a'<& $End"`,
    `1 2 "a'<& $End_2"`,
    `1 3 "${'ü'.repeat(60)}"`,
  ]);
  const arrays = arraysOf(await textOf('vtu', mesh, [{ ...FIELDS[1], name: 'group' }]));
  expect(Object.keys(arrays)).toEqual(expect.arrayContaining(['a&#34;&#60;&#38; $End', 'group', 'group_2']));
});

test('refuses an unknown format, and a field of another mesh', async () => {
  await expect(writeMesh('vtuu' as ExportFormat, square())).rejects.toThrow(/Did you mean "vtu"/);
  await expect(writeMesh('vtu', CURVED, FIELDS)).rejects.toThrow(/"u" has 4 values, but the mesh has 6 nodes/);
});

test('a file larger than one chunk is whole', () => {
  const sink = new ByteSink();
  const counts = Array.from({ length: 200_000 }, (_, i) => i * 10_000);
  for (const count of counts) sink.count(count, 32);
  expect(new TextDecoder().decode(sink.bytes()) === `${counts.join(' ')} `).toBe(true);
});
