import { nodesInBlock, type CellNodes } from '../../kernel/mesh/cellNodes.ts';
import { cellBlocks, cornerCount, nodeCount, SHAPES, type Mesh } from '../../kernel/mesh/mesh.ts';
import { topologyOf } from '../../kernel/mesh/topology.ts';
import { cellAt, nodeNumber } from './cells.ts';
import { markup, type Markup } from './markup.ts';
import { outlinePath } from './outline.ts';
import { cross, View, type Vector } from './view.ts';

const [WIDTH, HEIGHT, MARGIN] = [270, 200, 32];
/** These bound the size of a close-up, whatever the file holds. */
const [MOST_NEIGHBOURS, MOST_FACES, MOST_CORNERS, MOST_LABELS] = [40, 60, 200, 12];

function facesOf({ block, index, nodes }: CellNodes): number[][] {
  if (!block.faces) return topologyOf(block).faces.map((face) => face.map((corner) => nodes[corner]));
  const { cellStarts, faceStarts, nodes: all } = block.faces;
  const starts = [...faceStarts.subarray(cellStarts[index], cellStarts[index + 1] + 1)];
  return starts.slice(1).map((end, face) => [...all.subarray(starts[face], end)]);
}

/** The cells that share at least so many nodes with one. */
function neighboursOf(mesh: Mesh, own: CellNodes, shared: number): CellNodes[] {
  const isOwn = new Uint8Array(nodeCount(mesh));
  for (const node of own.nodes) isOwn[node] = 1;
  const found: CellNodes[] = [];
  for (const block of cellBlocks(mesh)) {
    const { nodes, nodesPerCell } = block;
    const corners = cornerCount(block) > MOST_CORNERS ? 0 : cornerCount(block);
    for (let index = 0; index < block.entities.length && found.length < MOST_NEIGHBOURS; index++) {
      let count = 0;
      for (let i = 0; i < corners; i++) count += isOwn[nodes[index * nodesPerCell + i]];
      if (count >= shared && (block !== own.block || index !== own.index)) found.push(nodesInBlock(block, index));
    }
  }
  return found;
}

/** Square on to the widest triangle at a cell's first corner, and for a solid turned away from that, to show its depth. */
function directionFor(mesh: Mesh, corners: readonly number[], isSolid: boolean): Vector {
  if (mesh.dimension === 2) return [0, 0, 1];
  const arms = corners
    .slice(1, 8)
    .map((node) => [0, 1, 2].map((axis) => mesh.points[3 * node + axis] - mesh.points[3 * corners[0] + axis]));
  const normals = arms.flatMap((a, i) => arms.slice(0, i).map((b) => cross(a, b)));
  const widest = normals.reduce((a, b) => (Math.hypot(...b) > Math.hypot(...a) ? b : a), [0, 0, 0]);
  const size = Math.hypot(...widest);
  if (!(size > 0)) return [0.62, -1, 0.6];
  const across = new View(mesh, widest).axes;
  return widest.map((part, axis) => part / size + (isSolid ? 0.6 * across[0][axis] + 0.8 * across[1][axis] : 0));
}

/** One cell among its neighbours, with the file's numbers at its corners. Solids are drawn by their corners. */
export function closeUpOf(mesh: Mesh, cell: number): Markup {
  const own = cellAt(mesh, cell);
  const { dimension } = SHAPES[own.block.shape];
  const corners = [...new Set(own.corners)];
  const view = new View(mesh, directionFor(mesh, corners, dimension === 3)).fit([own.nodes], WIDTH, HEIGHT, MARGIN);
  const pathsOf = (drawn: CellNodes): string[] => {
    const { block, index } = drawn;
    if (dimension === 0 || cornerCount(block) > MOST_CORNERS) return [];
    if (dimension < 3) return [outlinePath(block, index, view)];
    const faces = facesOf(drawn)
      .slice(0, MOST_FACES)
      .filter((face) => face.length <= MOST_CORNERS);
    return faces.map(
      (face) => `M${face.map((node) => `${view.text(view.x(node))} ${view.text(view.y(node))}`).join(' ')}Z`,
    );
  };
  const around = neighboursOf(mesh, own, dimension === 3 ? 3 : 1).flatMap(pathsOf);
  const taken: number[][] = [];
  const labels = corners.slice(0, MOST_LABELS).map((node) => {
    const [x, y] = [view.x(node), view.y(node)];
    let line = y + (y > HEIGHT / 2 ? 15 : -7);
    while (taken.some(([otherX, otherY]) => Math.abs(otherX - x) < 40 && Math.abs(otherY - line) < 11))
      line += y > HEIGHT / 2 ? -22 : 22;
    taken.push([x, line]);
    return markup`<circle cx="${view.text(x)}" cy="${view.text(y)}" r="2.5" stroke="none"/><text x="${view.text(x)}" y="${view.text(line)}">${nodeNumber(mesh, node)}</text>`;
  });
  return markup`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Cell ${own.number} among its neighbours" stroke-linejoin="round">
<path d="${around.join('')}" fill="${dimension === 2 ? '#f3f4f7' : 'none'}" stroke="#c9ced8"/>
<g fill="#e8590c" fill-opacity="${[0, 0, 0.3, 0.13][dimension]}" stroke="#c2410c" stroke-width="1.5">${pathsOf(own).map((path) => markup`<path d="${path}"/>`)}</g>
<g fill="#1b2130" stroke="#fff" stroke-width="3" paint-order="stroke" font-size="11" text-anchor="middle">${labels}</g></svg>`;
}
