import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { cellTypeName, SHAPES, type CellBlock, type CellShape, type Mesh } from '../kernel/mesh/mesh.ts';
import { latticeOf } from '../kernel/mesh/topology.ts';
import { writeMesh, type ExportFormat, EXPORT_FORMATS } from './exports.ts';
import type { MeshWithFields } from './plainCells.ts';
import { cornerWeights } from './reading/nodeOrder.ts';
import type { Files } from './reading/reading.testkit.ts';

export const fixture = (name: string): Files => ({
  [name]: readFileSync(new URL(`fixtures/${name}`, import.meta.url)),
});

export async function written(
  format: ExportFormat,
  { mesh, fields }: MeshWithFields,
): Promise<{ files: Files; notes: string[] }> {
  const [companions, notes]: [Files, string[]] = [{}, []];
  const bytes = await writeMesh(format, mesh, fields, {
    onNote: (note) => notes.push(note),
    onCompanion: (extension, own) => (companions[`out${extension}`] = own),
  });
  return { files: { [`out${EXPORT_FORMATS[format].extension}`]: bytes, ...companions }, notes };
}

/** The corners at the far ends of the axes that start at the first. */
const AXES: Partial<Record<CellShape, number[]>> = {
  tetra: [1, 2, 3],
  wedge: [1, 2, 3],
  pyramid: [1, 3, 4],
  hexahedron: [1, 3, 4],
};

export function isRightHanded({ points }: Mesh, { shape, nodes, nodesPerCell }: CellBlock, cell = 0): boolean {
  const at = (corner: number, axis: number): number => points[3 * nodes[cell * nodesPerCell + corner] + axis];
  const [a, b, c] = AXES[shape]!.map((corner) => [0, 1, 2].map((axis) => at(corner, axis) - at(0, axis)));
  return a.reduce((sum, x, i) => sum + x * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]), 0) > 0;
}

/** In a straight-sided solid, every node is where its place in Gmsh's order puts it. */
export function expectStraightSolids(mesh: Mesh): void {
  for (const block of mesh.blocks.filter(({ shape, faces }) => SHAPES[shape].dimension === 3 && !faces)) {
    expect(isRightHanded(mesh, block), cellTypeName(block)).toBe(true);
    const misses = latticeOf(block).flatMap((station, node) =>
      [0, 1, 2].map((axis) => {
        const at = (i: number): number => mesh.points[3 * block.nodes[i] + axis];
        return Math.abs(
          cornerWeights(block, station).reduce((sum, weight, corner) => sum + weight * at(corner), -at(node)),
        );
      }),
    );
    expect(Math.max(...misses), cellTypeName(block)).toBeLessThan(1e-5);
  }
}
