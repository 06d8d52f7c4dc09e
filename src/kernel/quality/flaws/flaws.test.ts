import { describe, expect, test } from 'vitest';
import { finish } from '../../base/work.ts';
import { seededRandom } from '../../linear/matrices.testkit.ts';
import { SHAPES } from '../../mesh/mesh.ts';
import { mirrorOf } from '../../mesh/topology.ts';
import { asPolyhedra, beside, cellOf, cubeSkin, gridLists, gridOf, mappedCell, meshOf } from '../cells.testkit.ts';
import { inspectMesh } from '../inspect.ts';
import { measureCells } from '../measures.ts';
import { findFlaws } from './findFlaws.ts';
import { flawsOf, fromFile, listed, slitSquares, twoGrids } from './flaws.testkit.ts';

describe.each(['triangle', 'quad', 'tetra', 'wedge', 'hexahedron'] as const)('a grid of the shape %s', (shape) => {
  const isSolid = SHAPES[shape].dimension === 3;

  test.each([1e-9, 1, 1e9])('is sound at the scale %d, shaken or with wall cells', (scale) => {
    const random = seededRandom(1);
    expect(flawsOf(gridOf(shape, 4, (point) => point.map((at) => scale * (50 + at + 0.06 * random()))))).toEqual({});
    const walled = gridOf(shape, 4, ([x, y, ...z]) =>
      [0.8 * x - 0.6 * 1e-9 ** (1 - y), 0.6 * x + 0.8 * 1e-9 ** (1 - y), ...z].map((at) => scale * at),
    );
    expect(flawsOf(walled)).toEqual({});
  });

  test('shows a turned cell, a repeated one and a spare node, each once and in its place', () => {
    const { points, cells } = gridLists(shape, 3);
    cells[4] = mirrorOf({ shape, order: 1, nodesPerCell: cells[4].length }).map((i) => cells[4][i]);
    const mesh = meshOf([...points, points[0].map(() => 5)], { [shape]: [...cells, cells[0]] });
    const { flaws, inverted } = finish(inspectMesh(mesh));
    expect(flaws.map(({ kind, cells: all }) => [kind, ...all])).toEqual([
      ['inverted', 4],
      ['duplicateCells', 0, cells.length],
      ['unusedNodes'],
    ]);
    expect([inverted, flaws[2].spots[0].center[0]]).toEqual([1, 5]);
    expect(flaws[0].text).toMatch(/Only the order of the nodes/);
  });

  test('shows cracks, hanging nodes and overlaps', () => {
    const cracks = { triangle: 2, quad: 2, tetra: 8, wedge: 4, hexahedron: 4 }[shape];
    expect(flawsOf(listed(shape, twoGrids(shape, 2, 2, 1 + 1e-6)))).toEqual({
      cracks,
      duplicateNodes: isSolid ? 9 : 3,
    });
    expect(flawsOf(listed(shape, twoGrids(shape, 1, 2)))).toEqual({
      hangingNodes: isSolid ? 5 : 1,
      duplicateNodes: isSolid ? 4 : 2,
    });
    expect(flawsOf(listed(shape, twoGrids(shape, 2, 2, 0.7)))).toHaveProperty('selfIntersections');
    expect(flawsOf(listed(shape, twoGrids(shape, 2, 2, 1.01)))).toEqual({});
  });

  test('is degenerate when flattened', () => {
    const flat = gridOf(shape, 1, ([x, y, ...z]) => [x + 0.3 * y, 0.1 * (x + 0.3 * y), ...z]);
    expect(flawsOf(flat).degenerate).toBe(flat.blocks[0].entities.length);
  });
});

test('a mesh that is clockwise throughout gets one note, and positive Jacobians', () => {
  const mesh = gridOf('quad', 3, ([x, y]) => [-x, y]);
  expect(flawsOf(mesh)).toEqual({ clockwise: 1 });
  for (const name of ['scaledJacobian', 'jacobianRatio'] as const)
    expect(Math.min(...measureCells(mesh, name))).toBeCloseTo(1, 12);
});

test('an island that lies on another mesh overlaps it, though no boundaries cross', () => {
  const lists = beside(gridLists('quad', 5), gridLists('quad', 1), (point) => point.map((at) => 0.45 + 0.1 * at));
  expect(flawsOf(listed('quad', lists))).toEqual({ selfIntersections: 2 });
});

test('solids on the same side of their face overlap, and three on one face are non-manifold', () => {
  // prettier-ignore
  const points = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [0.2, 0.2, 0.2], [0, 0, -1]];
  // prettier-ignore
  const tetra = [[0, 1, 2, 3], [0, 1, 2, 4], [0, 2, 1, 5]];
  expect(finish(findFlaws(meshOf(points, { tetra: tetra.slice(0, 2) })))[0]).toMatchObject({
    kind: 'selfIntersections',
    severity: 'error',
  });
  expect(flawsOf(meshOf(points, { tetra })).nonManifold).toBe(1);
});

test('triangles against a quad are mismatched, and cubes on one edge are hinged', () => {
  const { points, cells } = gridLists('hexahedron', 2);
  const [a, b, c, d, e, f, g, h] = cells[4];
  // prettier-ignore
  const mixed = meshOf(points, { hexahedron: [cells[0]], wedge: [[a, b, c, e, f, g], [a, c, d, e, g, h]] });
  expect(flawsOf(mixed)).toEqual({ mismatchedFaces: 3, unusedNodes: 15 });
  expect(flawsOf(meshOf(points, { hexahedron: [cells[0], cells[3]] }))).toEqual({ hinges: 1, unusedNodes: 13 });
});

test('a curved cell that folds between sound corners is inverted', () => {
  const folded = mappedCell({ shape: 'tetra', order: 2, nodesPerCell: 10 }, (x, y, z) => [x - 0.6 * x * x, y, z]);
  expect(flawsOf(folded)).toEqual({ inverted: 1 });
});

test('polyhedra are sound until a face is turned', () => {
  const mesh = asPolyhedra(gridOf('hexahedron', 2));
  expect(flawsOf(mesh)).toEqual({});
  const turned = asPolyhedra(gridOf('hexahedron', 2));
  turned.blocks[0].faces!.nodes.subarray(0, 4).reverse();
  expect(flawsOf(turned)).toEqual({ openCells: 1 });
});

test('a concave polygon does not overlap the cell in its notch', () => {
  // prettier-ignore
  const points = [[0, 0], [3, 0], [3, 3], [2, 3], [2, 1], [1, 1], [1, 3], [0, 3]];
  expect(flawsOf(meshOf(points, { polygon: [[0, 1, 2, 3, 4, 5, 6, 7]], quad: [[5, 4, 3, 6]] }))).toEqual({});
});

describe('a surface', () => {
  const inward = () => ({ ...cubeSkin(), cells: cubeSkin().cells.map((cell) => cell.toReversed()) });

  test('is sound when closed, and shows its holes, turned cells and fins', () => {
    const { points, cells } = cubeSkin();
    expect(flawsOf(meshOf(points, { quad: cells }))).toEqual({});
    expect(flawsOf(meshOf(points, { quad: cells.slice(1) }))).toEqual({ freeEdges: 4 });
    expect(flawsOf(meshOf(points, { quad: cells.with(0, cells[0].toReversed()) }))).toEqual({ mixedOrientation: 1 });
    expect(flawsOf(meshOf([...points, [0, -1, -1]], { quad: cells, triangle: [[0, 1, 8]] }))).toEqual({
      nonManifold: 1,
      freeEdges: 2,
    });
  });

  test('may face inward only as a cavity', () => {
    expect(flawsOf(listed('quad', inward()))).toEqual({ insideOut: 6 });
    expect(
      flawsOf(
        listed(
          'quad',
          beside(cubeSkin(), inward(), (point) => point.map((at) => 0.2 + at / 2)),
        ),
      ),
    ).toEqual({});
    expect(
      flawsOf(
        listed(
          'quad',
          beside(cubeSkin(), inward(), ([x, y, z]) => [x / 2 - 2, y / 2, z / 2]),
        ),
      ),
    ).toEqual({ insideOut: 6 });
  });

  test('shows where it passes through itself', () => {
    expect(
      flawsOf(
        listed(
          'quad',
          beside(cubeSkin(), cubeSkin(), (point) => point.map((at) => at + 0.5)),
        ),
      ),
    ).toEqual({ selfIntersections: 6 });
  });
});

describe('what is meant is no defect:', () => {
  test('a slit between named boundaries, and a contact between parts', () => {
    expect(flawsOf(slitSquares())).toEqual({ slits: 1 });
    const parts = new Int32Array(13).fill(1, 4);
    expect(flawsOf(fromFile(listed('quad', twoGrids('quad', 1, 2)), { parts }))).toEqual({ touchingParts: 3 });
  });

  test('an interface that is named on both sides, whose nodes do not match', () => {
    const { points, cells } = twoGrids('quad', 1, 2);
    const groups = [{ name: 'tie', kind: 'group', dimension: 1, entities: [0] }] as const;
    // prettier-ignore
    expect(flawsOf(meshOf(points, { quad: cells, line: [[1, 3], [4, 7], [7, 10]] }, { groups }))).toEqual({ touchingParts: 1 });
  });

  test("a deck's shells, springs, masses, reference nodes and collapsed cells", () => {
    // prettier-ignore
    const points = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [0, 1, 1], [0, -1, 0], [0, 0, 0], [4, 4, 4], [5, 5, 5]];
    const mesh = meshOf(points, {
      hexahedron: [[0, 1, 2, 2, 3, 4, 5, 5]],
      triangle: [[0, 1, 6]],
      line: [[0, 7]],
      vertex: [[8]],
    });
    expect(flawsOf(fromFile(mesh, { elementTypes: [], heldNodes: Int32Array.of(9) }))).toEqual({ collapsed: 1 });
  });
});

test('a marker that is no side of a cell is stray', () => {
  const { points, cells } = gridLists('quad', 1);
  // prettier-ignore
  expect(flawsOf(meshOf(points, { quad: cells, line: [[0, 1], [1, 3], [0, 3]] }))).toEqual({ strayMarkers: 1 });
  expect(flawsOf(fromFile(meshOf(points, { quad: cells, line: [[0, 3]] }), { format: 'su2' }))).toEqual({
    strayMarkers: 1,
  });
});

test('lines, points and nothing at all can be inspected', () => {
  // prettier-ignore
  expect(finish(inspectMesh(cellOf('line', [[0, 0], [3, 4]]), { measures: 'all' }))).toMatchObject({ dimension: 1, measure: 5, flaws: [] });
  expect(finish(inspectMesh(cellOf('vertex', [[1, 2, 3]]), { measures: 'all' }))).toMatchObject({
    measure: 0,
    measures: {},
    flaws: [],
  });
  expect(finish(inspectMesh(meshOf([[0, 0]], {}), { measures: 'all' })).flaws).toMatchObject([{ kind: 'unusedNodes' }]);
});

test('random cells on a few nodes are inspected to the end', () => {
  const random = seededRandom(8);
  const pick = (count: number): number => Math.floor(count * random());
  for (let trial = 0; trial < 120; trial++) {
    const shape = (['triangle', 'quad', 'tetra', 'pyramid', 'wedge', 'hexahedron'] as const)[trial % 6];
    const points = Array.from({ length: 9 }, () => [pick(3), pick(3), pick(3)].slice(trial % 12 < 2 ? 1 : 0));
    const cells = Array.from({ length: 8 }, () => Array.from({ length: SHAPES[shape].corners }, () => pick(9)));
    const { measure, flaws, measures } = finish(inspectMesh(meshOf(points, { [shape]: cells }), { measures: 'all' }));
    const numbers = [
      measure,
      ...flaws.flatMap(({ spots }) => spots.flatMap(({ center }) => center)),
      ...Object.values(measures).flatMap(({ edges }) => edges),
    ];
    expect(numbers.every(Number.isFinite)).toBe(true);
    expect(flaws.length).toBeGreaterThan(0);
  }
});
