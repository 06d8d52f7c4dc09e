import { expect } from 'vitest';
import { finish } from '../../kernel/base/work.ts';
import { mendMesh } from '../../kernel/mend/mendMesh.ts';
import type { MendOptions } from '../../kernel/mend/mending.ts';
import { cellBlocks, type Field, type Mesh } from '../../kernel/mesh/mesh.ts';
import { edgeNodesOf } from '../../kernel/mesh/topology.ts';
import { writeMesh, type ExportFormat } from '../exports.ts';
import { readFiles, type Files } from '../reading/reading.testkit.ts';
import { cross, dot, minus, type Vector } from '../vectors.ts';
import { pointAt } from './plainParts.ts';

const MENDING = {
  weld: true,
  tolerance: 1e-3,
  acrossParts: false,
  closeSlits: true,
  orient: true,
  dropUnused: true,
  dropDuplicates: true,
};

export async function mended(files: Files, options: Partial<MendOptions> = {}): Promise<Mesh> {
  return finish(mendMesh((await readFiles(files)).mesh, [], { ...MENDING, ...options })).mesh;
}

export async function written(
  format: ExportFormat,
  mesh: Mesh,
  fields: readonly Field[] = [],
): Promise<{ bytes: Uint8Array; text: string; notes: string }> {
  const notes: string[] = [];
  const bytes = await writeMesh(format, mesh, fields, { onNote: (note) => notes.push(note) });
  return { bytes, text: new TextDecoder().decode(bytes), notes: notes.join('\n') };
}

/** The point of the last node with this number, to twelve places. */
export function pointNumbered(mesh: Mesh, number: number): number[] {
  return pointAt(mesh, mesh.origin!.nodeNumbers.lastIndexOf(number)).map((value) => Number(value.toFixed(12)) + 0);
}

export function nodeSetNumbers({ origin }: Mesh, name: string): number[] {
  return Array.from(origin!.nodeSets.find((set) => set.name === name)!.nodes, (node) => origin!.nodeNumbers[node]).sort(
    (a, b) => a - b,
  );
}

/** Solids turn the right way at their first corner, and the nodes between corners lie halfway. */
export function expectStraightAndUpright(mesh: Mesh): void {
  for (const block of mesh.blocks) {
    for (let first = 0; first < block.nodes.length; first += block.nodesPerCell) {
      const at = (place: number): Vector => pointAt(mesh, block.nodes[first + place]);
      for (const [a, b, middle] of block.order === 2 ? edgeNodesOf(block) : [])
        expect(Math.hypot(...minus(minus(at(a), at(middle)), minus(at(middle), at(b))))).toBeLessThan(1e-12);
      const arms = { tetra: [1, 2, 3], wedge: [1, 2, 3], pyramid: [1, 3, 4], hexahedron: [1, 3, 4] }[
        block.shape as string
      ]?.map((place) => minus(at(place), at(0)));
      if (arms && cellBlocks(mesh).includes(block)) expect(dot(cross(arms[0], arms[1]), arms[2])).toBeGreaterThan(0);
    }
  }
}

export const CORNERS = {
  tetra: '000 200 020 002',
  pyramid: '000 200 220 020 112',
  wedge: '000 200 020 002 202 022',
  hexahedron: '000 200 220 020 002 202 222 022',
};

/** A cell's corners, and then the middles of these edges, whose corners count from 1 as in the solvers' manuals. */
export function pointsOf(shape: keyof typeof CORNERS, edges = ''): number[][] {
  const corners = CORNERS[shape].split(' ').map((word) => Array.from(word, Number));
  const middles = (edges.match(/\d\d/g) ?? []).map(([a, b]) =>
    corners[+a - 1].map((value, axis) => (value + corners[+b - 1][axis]) / 2),
  );
  return [...corners, ...middles];
}
