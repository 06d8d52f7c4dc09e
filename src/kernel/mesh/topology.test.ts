import { describe, expect, test } from 'vitest';
import { asPolyhedra, gridOf, mappedCell, meshOf } from '../quality/cells.testkit.ts';
import { measureCells } from '../quality/measures.ts';
import { cellCentre } from './cellNodes.ts';
import { ALONE, EMPTY, facetsOf } from './facets.ts';
import { edgeNodesOf, faceNodesOf, latticeOf, mirrorOf, type CellType } from './topology.ts';

const SOLIDS = Object.entries({
  tetra: [10, 20],
  pyramid: [13, 14, 30],
  wedge: [15, 18, 40],
  hexahedron: [20, 27, 64],
}).flatMap(([shape, counts]) =>
  counts.map((nodesPerCell, i) => ({ shape, order: i + 1 < counts.length ? 2 : 3, nodesPerCell }) as CellType),
);

test.each([
  ['tetra', 10, '01 12 02 03 23 13'],
  ['hexahedron', 20, '01 03 04 12 15 23 26 37 45 47 56 67'],
  ['wedge', 15, '01 02 03 12 14 25 34 35 45'],
  ['pyramid', 13, '01 03 04 12 14 23 24 34'],
] as const)("a %s has its mid-nodes in Gmsh's order", (shape, nodesPerCell, order) => {
  const type = { shape, order: 2, nodesPerCell };
  const lattice = latticeOf(type);
  expect(
    edgeNodesOf(type)
      .map(([a, b]) => [a, b].sort((x, y) => x - y).join(''))
      .join(' '),
  ).toBe(order);
  for (const [a, b, middle] of edgeNodesOf(type))
    expect(lattice[middle]).toEqual(lattice[a].map((at, axis) => (at + lattice[b][axis]) / 2));
});

describe.each(SOLIDS)('a $shape of $nodesPerCell nodes', (type) => {
  const cell = mappedCell(type, (x, y, z) => [x, y, z]);

  test('has faces that are straight cells of their own, and enclose its volume', () => {
    let volume = 0;
    for (const { nodes, ...face } of faceNodesOf(type)) {
      const block = { ...face, nodes: Int32Array.from(nodes), entities: Int32Array.of(0) };
      expect(measureCells({ ...cell, blocks: [block] }, 'jacobianRatio')[0]).toBeCloseTo(1, 9);
      const [a, b, c] = nodes.map((node) => cell.points.subarray(3 * node, 3 * node + 3));
      const triple = a.reduce(
        (sum, x, i) => sum + x * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
        0,
      );
      volume += triple / (face.shape === 'quad' ? 3 : 6);
    }
    expect(volume).toBeCloseTo(measureCells(cell, 'volume')[0], 12);
  });

  test('is turned inside out by its mirror order', () => {
    const mirrored = { ...cell, blocks: [{ ...cell.blocks[0], nodes: Int32Array.from(mirrorOf(type)) }] };
    expect(measureCells(cell, 'jacobianRatio')[0]).toBeCloseTo(1, 9);
    expect(measureCells(mirrored, 'jacobianRatio')[0]).toBeCloseTo(-1, 9);
  });
});

test.each([
  ['triangle', 12],
  ['quad', 12],
  ['tetra', 108],
  ['wedge', 72],
  ['hexahedron', 54],
] as const)('in a grid of the shape %s every inner facet has its neighbour', (shape, free) => {
  const grid = gridOf(shape, 3);
  for (const mesh of grid.dimension === 3 ? [grid, asPolyhedra(grid)] : [grid]) {
    const facets = facetsOf(mesh);
    expect(facets.across.filter((other) => other === ALONE)).toHaveLength(free);
    facets.across.forEach((other, facet) => {
      if (other === ALONE) return;
      expect(facets.across[other]).toBe(facet);
      expect(new Set(facets.nodesOf(other))).toEqual(new Set(facets.nodesOf(facet)));
    });
    expect(cellCentre(mesh, 1)).toEqual(cellCentre(grid, 1).map((at) => expect.closeTo(at, 12)));
  }
});

test('cells on one edge form a ring, and a collapsed edge is in none', () => {
  const points = Array.from({ length: 5 }, (_, i) => [i, i * i, i ** 3]);
  // prettier-ignore
  const { across } = facetsOf(meshOf(points, { triangle: [[0, 1, 2], [1, 0, 3]], quad: [[0, 1, 4, 4]] }));
  expect([across[0], across[3], across[6], across[8]]).toEqual([3, 6, 0, EMPTY]);
});
