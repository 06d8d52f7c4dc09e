import { expect, test } from 'vitest';
import { finish } from '../base/work.ts';
import { seededRandom } from '../linear/matrices.testkit.ts';
import type { Field, Mesh } from '../mesh/mesh.ts';
import { asPolyhedra, beside, cubeSkin, gridLists, gridOf, mappedCell, meshOf } from '../quality/cells.testkit.ts';
import { cellsByGroup } from '../quality/census.ts';
import { findDefects } from '../quality/defects.ts';
import { flawsOf, fromFile, listed, slitSquares, twoGrids } from '../quality/flaws/flaws.testkit.ts';
import { measureCells } from '../quality/measures.ts';
import { turnCells } from './editCells.ts';
import type { MendOptions } from './mending.ts';
import { mendMesh } from './mendMesh.ts';

// prettier-ignore
const DEFAULTS = { weld: true, tolerance: 1e-3, acrossParts: false, closeSlits: false, orient: true, dropUnused: true, dropDuplicates: true };

function mended(mesh: Mesh, options: Partial<MendOptions> = {}, fields: Field[] = []) {
  const result = finish(mendMesh(mesh, fields, { ...DEFAULTS, ...options }));
  return { ...result, said: result.remarks.map(({ text }) => text).join(' ') };
}

test.each(['triangle', 'quad', 'tetra', 'wedge', 'hexahedron'] as const)(
  'a soup of the shape %s becomes its grid again',
  (shape) => {
    const random = seededRandom(2);
    const grid = gridLists(shape, 3);
    const points = grid.cells.flat().map((node) => grid.points[node].map((at) => at + 1e-5 * random()));
    const cells = grid.cells.map((cell, index) => cell.map((_, i) => cell.length * index + i));
    const soup = meshOf([...points, points[0]], { [shape]: [...cells, cells[1]] });
    const turned = { ...soup, blocks: [turnCells(soup.blocks[0], Int32Array.of(0, 2, 5))] };
    const fields: Field[] = [
      { name: 'place', location: 'node', order: 1, components: soup.dimension, values: soup.points },
      { name: 'size', location: 'cell', order: 0, values: measureCells(soup, 'size') },
    ];
    for (const given of soup.dimension === 3 ? [turned, asPolyhedra(turned)] : [turned]) {
      const {
        mesh,
        fields: [place, size],
        said,
      } = mended(given, {}, fields);
      expect(said).toBe(
        `Welded ${points.length - grid.points.length} nodes into others. Dropped 1 duplicate cell. Turned 3 cells. Dropped 1 unused node.`,
      );
      expect(flawsOf(mesh)).toEqual({});
      expect(place.values).toEqual(mesh.points);
      expect(size.values).toEqual(fields[1].values.subarray(0, cells.length));
      expect(measureCells(mesh, 'volume').reduce((a, b) => a + b)).toBeCloseTo(1, 4);
      expect(mended(mesh).mesh).toBe(mesh);
    }
  },
);

test('wall cells far thinner than any global tolerance stay as they are', () => {
  const mesh = gridOf('quad', 4, ([x, y]) => [1000 * x, 1e-9 ** (1 - y)]);
  expect(mended(mesh, { tolerance: 0.4 }).mesh).toBe(mesh);
});

test('slits and parts stay apart until asked', () => {
  const inParts = fromFile(listed('quad', twoGrids('quad', 1, 1)), { parts: new Int32Array(8).fill(1, 4) });
  for (const [mesh, option] of [
    [slitSquares(), 'closeSlits'],
    [inParts, 'acrossParts'],
  ] as const) {
    expect(mended(mesh).mesh).toBe(mesh);
    expect(mended(mesh).said).toMatch(new RegExp(`Left 2 nodes apart.*"${option}"`));
    expect(mended(mesh, { [option]: true }).mesh.points).toHaveLength(12);
  }
});

test('numbers, sets and held nodes follow, through two mendings', () => {
  const { points, cells } = twoGrids('quad', 1, 1);
  const nodeSets = [{ name: 'seam', nodes: Int32Array.of(1, 4, 8) }];
  const given = fromFile(meshOf([...points, [8, 8], [9, 9]], { quad: cells }), {
    nodeSets,
    heldNodes: Int32Array.of(4, 9),
  });
  const { origin } = mended(mended(given, { dropUnused: false }).mesh).mesh;
  expect([...origin!.nodeNumbers]).toEqual([100, 102, 103, 104, 105, 107, 109]);
  expect([...origin!.nodeFates!]).toEqual([0, 3, 1, 2, 3, 4, 2, 5, -1, 6]);
  expect([[...origin!.nodeSets[0].nodes], [...origin!.heldNodes!]]).toEqual([[3], [3, 6]]);
  expect(mended(fromFile(given, { heldNodes: Int32Array.of(1, 4) })).said).toMatch(
    /Welded 1 node.*Left 1 node apart that other cards/,
  );
});

test('the cell that is kept is in the groups of its duplicate, and keeps its number', () => {
  const { points, cells } = gridLists('triangle', 1);
  const groups = ['steel', 'hot'].map((name, entity) => ({
    name,
    kind: 'group' as const,
    dimension: 2,
    entities: [entity],
  }));
  const plain = meshOf(points, { triangle: [cells[0], cells[0], cells[1]] }, { groups });
  const block = { ...plain.blocks[0], entities: Int32Array.of(0, 1, 0), numbers: Float64Array.of(7, 8, 9) };
  const { mesh } = mended({ ...plain, blocks: [block] });
  expect(cellsByGroup(mesh)).toEqual({ steel: 2, hot: 1 });
  expect([...mesh.blocks[0].numbers!]).toEqual([7, 9]);
});

test('a clockwise mesh is turned with its markers', () => {
  const { points, cells } = gridLists('triangle', 1);
  // prettier-ignore
  const { mesh, said } = mended(meshOf(points.map(([x, y]) => [-x, y]), { triangle: cells, line: [[0, 1], [1, 3], [3, 2], [2, 0]] }));
  expect(said).toBe('Turned 2 cells, and 4 markers with them.');
  expect(findDefects(mesh)).toEqual([]);
});

test('a curved cell is turned with its mid-nodes', () => {
  const cell = mappedCell({ shape: 'wedge', order: 2, nodesPerCell: 15 }, (x, y, z) => [-x - x * x, y, z]);
  expect(measureCells(mended(cell).mesh, 'jacobianRatio')[0]).toBeCloseTo(1 / 3, 9);
});

test('a tangle is not hidden by turning its cells', () => {
  const tangled = gridOf('triangle', 2, ([x, y]) => (x === 0.5 && y === 0.5 ? [1.2, 0.5] : [x, y]));
  expect(mended(tangled).mesh).toBe(tangled);
  expect(mended(tangled).said).toMatch(/2 cells are still inverted/);
});

test('a hollow body that is inside out is turned with its cavity', () => {
  const outer = { ...cubeSkin(), cells: cubeSkin().cells.map((cell) => cell.toReversed()) };
  const { mesh, said } = mended(
    listed(
      'quad',
      beside(outer, cubeSkin(), (point) => point.map((at) => 0.2 + at / 2)),
    ),
  );
  expect([said, flawsOf(mesh)]).toEqual(['Turned 12 cells.', {}]);
});

test('a Möbius strip is shown and left alone', () => {
  const points = Array.from({ length: 16 }, (_, i) => {
    const [angle, side] = [(Math.PI * (i >> 1)) / 4, i & 1 ? 0.2 : -0.2];
    const radius = 1 + side * Math.cos(angle / 2);
    return [radius * Math.cos(angle), radius * Math.sin(angle), side * Math.sin(angle / 2)];
  });
  const quad = [0, 2, 4, 6, 8, 10, 12].map((i) => [i, i + 2, i + 3, i + 1]);
  const strip = meshOf(points, { quad: [...quad, [14, 1, 0, 15]] });
  expect(flawsOf(strip)).toEqual({ freeEdges: 16, mixedOrientation: 1 });
  expect(mended(strip).said).toMatch(/^Nothing was changed.*only one side/);
});

test('a triangle at a pole goes when two of its corners are welded', () => {
  // prettier-ignore
  const { mesh, said } = mended(meshOf([[0, 0], [1, 0], [0, 1], [0, 1]], { triangle: [[0, 1, 2], [0, 2, 3]] }));
  expect(said).toMatch(/Welded 1 node.*Dropped 1 triangle/);
  expect(flawsOf(mesh)).toEqual({});
});
