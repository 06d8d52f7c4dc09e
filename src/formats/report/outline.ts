import { cornerCount, type CellBlock } from '../../kernel/mesh/mesh.ts';
import { Basis, referenceCell } from '../../kernel/mesh/reference.ts';

/** Straight pieces for each order of a curved side. */
const PIECES = 4;

/** The nodes along one side of a line or a face, in a line's order: its ends, and then those between. */
export function sideNodes(block: CellBlock, index: number, side: number): number[] {
  const { nodes, nodesPerCell, order } = block;
  const [first, corners] = [index * nodesPerCell, cornerCount(block)];
  const along = [nodes[first + side], nodes[first + ((side + 1) % corners)]];
  for (let i = 0; i < order - 1; i++) along.push(nodes[first + corners + side * (order - 1) + i]);
  return along;
}

const weightsByOrder = new Map<number, Float64Array>();

/** The weights of a side's nodes at evenly spaced points along it, from the first after its start to its end. */
function sideWeights(order: number): Float64Array {
  if (!weightsByOrder.has(order)) {
    const count = order === 1 ? 1 : PIECES * order;
    const places = Float64Array.from({ length: count }, (_, i) => (i + 1) / count);
    weightsByOrder.set(order, new Basis(referenceCell('line'), order).tabulate(places).values);
  }
  return weightsByOrder.get(order)!;
}

/** The values of one coordinate along a side, at the points of `sideWeights`. */
export function alongSide(values: readonly number[]): number[] {
  const weights = sideWeights(values.length - 1);
  return Array.from({ length: weights.length / values.length }, (_, point) =>
    values.reduce((sum, value, node) => sum + value * weights[point * values.length + node], 0),
  );
}

/** The Bézier points of a side of order 1 to 3 after its start, which SVG draws exactly. */
function bezierPoints([from, to, first, second]: readonly number[], order: number): number[] {
  if (order === 1) return [to];
  if (order === 2) return [2 * first - (from + to) / 2, to];
  return [(-5 * from + 18 * first - 9 * second + 2 * to) / 6, (2 * from - 9 * first + 18 * second - 5 * to) / 6, to];
}

/** Where the nodes lie on a page, and how a coordinate is written there. */
export interface Sheet {
  x(node: number): number;
  y(node: number): number;
  text(coordinate: number): string;
}

/** The SVG path of a line, or round a triangle, quad or polygon, with its curved sides. */
export function outlinePath(block: CellBlock, index: number, sheet: Sheet): string {
  const { order, shape } = block;
  const start = block.nodes[index * block.nodesPerCell];
  let path = `M${sheet.text(sheet.x(start))} ${sheet.text(sheet.y(start))}`;
  const sides = shape === 'line' ? 1 : cornerCount(block) - (order === 1 ? 1 : 0);
  for (let side = 0; side < sides; side++) {
    const nodes = sideNodes(block, index, side);
    const [xs, ys] = [nodes.map((node) => sheet.x(node)), nodes.map((node) => sheet.y(node))].map((values) =>
      order > 3 ? alongSide(values) : bezierPoints(values, order),
    );
    path += (['L', 'Q', 'C'][order - 1] ?? 'L') + xs.map((x, i) => `${sheet.text(x)} ${sheet.text(ys[i])}`).join(' ');
  }
  return shape === 'line' ? path : `${path}Z`;
}
