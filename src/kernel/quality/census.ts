import { counted } from '../base/wording.ts';
import { elementTypeAt, isDeck } from '../mesh/elements.ts';
import { cellBlocks, cellTypeName, SHAPES, type Mesh } from '../mesh/mesh.ts';

/** Counts by meshio's names. */
export function cellsByType(mesh: Mesh): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const block of mesh.blocks) {
    const name = cellTypeName(block);
    if (block.entities.length > 0) counts[name] = (counts[name] ?? 0) + block.entities.length;
  }
  return counts;
}

/** The cells in each group. Groups of one name and different dimensions count together. */
export function cellsByGroup(mesh: Mesh): Record<string, number> {
  const onEntity = [0, 1, 2, 3].map(() => new Map<number, number>());
  for (const { shape, entities } of mesh.blocks) {
    const counts = onEntity[SHAPES[shape].dimension];
    for (let from = 0, to = 0; from < entities.length; from = to) {
      while (to < entities.length && entities[to] === entities[from]) to++;
      counts.set(entities[from], (counts.get(entities[from]) ?? 0) + to - from);
    }
  }
  const counts = new Map<string, number>();
  for (const { name, kind, dimension, entities } of mesh.groups) {
    if (kind === 'walls' || kind === 'guide') continue;
    let count = counts.get(name) ?? 0;
    for (const entity of new Set(entities)) count += onEntity[dimension].get(entity) ?? 0;
    counts.set(name, count);
  }
  return Object.fromEntries(counts);
}

/** A sentence on a deck's elements that have no measures: those of lower dimension, and interfaces. */
export function unmeasuredIn(mesh: Mesh): string | undefined {
  if (!isDeck(mesh)) return undefined;
  const proper = cellBlocks(mesh);
  const counts = new Map<string, number>();
  for (const block of mesh.blocks) {
    const isLower = !proper.includes(block);
    for (let index = 0; index < block.entities.length; index++) {
      const type = elementTypeAt(mesh, block, index);
      if (type && (isLower || type.role === 'interface')) counts.set(type.name, (counts.get(type.name) ?? 0) + 1);
    }
  }
  const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
  if (total === 0) return undefined;
  return `The measures leave out ${counted(total, 'element')} (${[...counts.keys()].join(', ')}).`;
}

/** The least of each coordinate over all nodes, then the greatest. */
export function boxOf({ points, dimension }: Mesh): number[] {
  const box = new Float64Array(2 * dimension);
  for (let axis = 0; axis < dimension && points.length > 0; axis++) {
    let least = Infinity;
    let most = -Infinity;
    for (let i = axis; i < points.length; i += dimension) {
      if (points[i] < least) least = points[i];
      if (points[i] > most) most = points[i];
    }
    box[axis] = least;
    box[dimension + axis] = most;
  }
  return [...box];
}
