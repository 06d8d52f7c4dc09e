import { distance, type Point } from '../math/plane.ts';
import { orientation } from '../math/predicates.ts';
import { blockOf, nodeCount, type Mesh } from '../mesh/mesh.ts';
import { scaledJacobianBounds } from './jacobianBounds.ts';

/** The curves that a mesh's lines claim to lie on. */
export interface Outline {
  readonly edges: readonly {
    readonly from: number;
    readonly to: number;
    readonly left: number;
    readonly right: number;
  }[];
  pointOn(edge: number, parameter: number): Point;
  readonly tolerance: number;
}

const MOST_DEFECTS = 20;

/**
 * What is wrong with a plane mesh of triangles, in words; nothing for a sound one. It checks that cells are positive,
 * that neighbours share whole edges, and that lines cover exactly the boundary and the borders between faces. Given
 * the outline, it also checks that lines lie on their curves and cover them from end to end.
 */
export function findDefects(mesh: Mesh, outline?: Outline): string[] {
  const defects: string[] = [];
  const complain = (defect: string): void => {
    if (defects.length < MOST_DEFECTS) defects.push(defect);
  };
  const count = nodeCount(mesh);
  const at = (node: number): Point => [mesh.points[2 * node], mesh.points[2 * node + 1]];
  const cells = blockOf(mesh, 'triangle');
  const lines = blockOf(mesh, 'line');
  if (cells.entities.length === 0) complain('There are no cells.');
  if (!mesh.points.every(Number.isFinite)) complain('A coordinate is not finite.');
  if (new Set(cells.nodes).size !== count || cells.nodes.some((node) => node < 0 || node >= count))
    complain('Cells do not use exactly the points.');

  const sides = new Map<number, { cell: number; middle?: number }>();
  for (let cell = 0; cell < cells.entities.length; cell++) {
    const nodes = cells.nodes.subarray(cells.nodesPerCell * cell, cells.nodesPerCell * (cell + 1));
    if (orientation(...at(nodes[0]), ...at(nodes[1]), ...at(nodes[2])) <= 0)
      complain(`Cell ${cell} is inverted at ${at(nodes[0]).join()}.`);
    for (let corner = 0; corner < 3; corner++) {
      const key = nodes[corner] * count + nodes[(corner + 1) % 3];
      if (sides.has(key)) complain(`Cell ${cell} overlaps a neighbour.`);
      sides.set(key, { cell, middle: nodes.at(3 + corner) });
    }
  }
  if (cells.order > 1) {
    for (const [cell, bound] of scaledJacobianBounds(mesh).entries())
      if (!(bound > 0)) complain(`Curved cell ${cell} is not proved valid.`);
  }

  const faceOf = (from: number, to: number): number => cells.entities[sides.get(from * count + to)?.cell ?? -1] ?? -1;
  const lined = new Set<number>();
  const covered = outline?.edges.map(() => 0) ?? [];
  for (const [line, entity] of lines.entities.entries()) {
    const [start, end, middle] = lines.nodes.subarray(lines.nodesPerCell * line, lines.nodesPerCell * (line + 1));
    if (lined.has(start * count + end)) complain(`Line ${line} is there twice.`);
    lined.add(start * count + end).add(end * count + start);
    if (faceOf(start, end) < 0) complain(`Line ${line} has no cell on its left.`);
    else if (sides.get(start * count + end)!.middle !== middle)
      complain(`Line ${line} does not share its cell's mid-node.`);
    if (!outline) continue;
    const { left, right } = outline.edges[entity];
    if (faceOf(start, end) !== left || faceOf(end, start) !== right)
      complain(`Line ${line} lies between the wrong faces.`);
    const [from, to] = lines.parameters!.subarray(2 * line, 2 * line + 2);
    const miss = Math.max(
      distance(at(start), outline.pointOn(entity, from)),
      distance(at(end), outline.pointOn(entity, to)),
    );
    if (!(miss <= outline.tolerance)) complain(`Line ${line} lies ${miss} off its curve.`);
    covered[entity] += Math.abs(to - from);
  }
  outline?.edges.forEach(({ from, to }, edge) => {
    if (!(Math.abs(covered[edge] / Math.abs(to - from) - 1) < 1e-6))
      complain(`Lines do not cover model edge ${edge} once.`);
  });

  for (const [key, { cell, middle }] of sides) {
    const [start, end] = [Math.floor(key / count), key % count];
    if (faceOf(end, start) !== cells.entities[cell] && !lined.has(key))
      complain(`Cell ${cell} has an open side at ${at(start).join()}.`);
    if ((sides.get(end * count + start) ?? { middle }).middle !== middle)
      complain(`Cell ${cell} does not share a mid-node.`);
  }
  return defects;
}
