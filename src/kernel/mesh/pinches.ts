import { incidenceOf, NO_SIDE, sideFromTo } from './incidence.ts';
import { blockOf, nodeCount, triangleMesh, withMatching, type Mesh } from './mesh.ts';
import type { RemarkedMesh } from './remarkedMesh.ts';

/**
 * Gives each fan of triangles a node of its own where the domain touches itself in a point. Nothing flows through a
 * point, but it would through a shared node, and less so with every refinement: the error there would never settle.
 */
export function separatePinches(mesh: Mesh): RemarkedMesh {
  const [cells, lines] = [blockOf(mesh, 'triangle'), blockOf(mesh, 'line')];
  const endsOf = (line: number): Int32Array =>
    lines.nodes.subarray(lines.nodesPerCell * line, lines.nodesPerCell * line + 2);
  const starts = Array.from(lines.entities, (_, line) => endsOf(line)[0]);
  if (new Set(starts).size === starts.length) return { mesh, remarks: [] };

  const incidence = incidenceOf(cells.nodes, nodeCount(mesh));
  const sideOf = (from: number, to: number): number => sideFromTo(incidence, cells.nodes, cells.nodesPerCell, from, to);
  /** Where a side's corner, counted on from its start, stands among the cells' nodes. */
  const slotOf = (side: number, onward: number): number =>
    cells.nodesPerCell * Math.floor(side / 3) + ((side + onward) % 3);
  const cellNodes = cells.nodes.slice();
  const hasFan = new Set<number>();
  const copies: number[] = [];
  for (const line of starts.keys()) {
    const [start, end] = endsOf(line);
    if (sideOf(end, start) !== NO_SIDE) continue;
    if (hasFan.has(start)) {
      const copy = nodeCount(mesh) + copies.length / 2;
      copies.push(mesh.points[2 * start], mesh.points[2 * start + 1]);
      for (let side = sideOf(start, end); side !== NO_SIDE; side = sideOf(start, cells.nodes[slotOf(side, 2)]))
        cellNodes[slotOf(side, 0)] = copy;
    }
    hasFan.add(start);
  }
  if (copies.length === 0) return { mesh, remarks: [] };

  const lineNodes = lines.nodes.slice();
  for (const line of starts.keys()) {
    const [start, end] = endsOf(line);
    for (const onward of [0, 1])
      lineNodes[lines.nodesPerCell * line + onward] = cellNodes[slotOf(sideOf(start, end), onward)];
  }
  const points = new Float64Array(mesh.points.length + copies.length);
  points.set(mesh.points);
  points.set(copies, mesh.points.length);
  const text =
    'Parts of the domain touch in a single point. Nothing flows through a point, so each has a node of its own there.';
  const apart = triangleMesh(
    points,
    { ...cells, nodes: cellNodes },
    { ...lines, nodes: lineNodes },
    mesh.groups,
    cells.order,
  );
  return {
    mesh: withMatching(apart, mesh.matching),
    remarks: [{ text, point: copies.slice(0, 2) }],
  };
}
