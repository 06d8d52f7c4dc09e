import type { Remark } from '../base/remark.ts';
import { length } from '../math/plane.ts';
import { NO_SIDE } from '../mesh/incidence.ts';
import { blockOf } from '../mesh/mesh.ts';
import { centroidOf } from '../mesh/triangles.ts';
import type { MidNodes } from './midNodes.ts';

/** Rates the cell whose six nodes start at `first`: 1 if it is straight, ≤ 0 if it is invalid. */
export type Soundness = (points: Float64Array, nodes: Int32Array, first: number) => number;

/** A cell below this is valid in name only, and worth bending its neighbours for. */
const WORTH_BENDING = 0.02;
/** Leaving the curve is worth it only for a cell that rounding could fold. The tip of a cusp is rightly near zero. */
const WORTH_STRAIGHTENING = 1e-4;
/** Bending further than to this would spoil the neighbour for little gain. */
const SOUND_ENOUGH = 0.3;
/** Of an edge's length: the first and the last stride of the search for its mid-node. */
const [LONGEST_STRIDE, SHORTEST_STRIDE] = [1 / 8, 1 / 1024];
const SWEEPS = 4;
/** Each round of straightening keeps this share of the bulges, and the last removes them. */
const [KEPT_BULGE, STRAIGHTENING_ROUNDS] = [0.8, 16];

class Mender {
  private readonly points: Float64Array;
  private readonly nodes: Int32Array;
  private readonly across: Int32Array;
  private readonly soundness: Soundness;
  private readonly lineNodes: Set<number>;

  constructor({ mesh, edges, firstMidNode }: MidNodes, soundness: Soundness) {
    this.points = mesh.points;
    this.nodes = blockOf(mesh, 'triangle').nodes;
    this.across = edges.across;
    this.soundness = soundness;
    this.lineNodes = new Set(edges.sideOfLine.map((side) => firstMidNode + edges.ofSide[side]));
  }

  isBelow(least: number, cell: number): boolean {
    return !(this.soundness(this.points, this.nodes, 6 * cell) >= least);
  }

  /** Moves the mid-nodes of a cell's inner edges, by a compass search on the worse of the two cells at each. True if one moved. */
  bend(cell: number): boolean {
    const { points } = this;
    let moved = false;
    for (let side = 3 * cell; side < 3 * cell + 3; side++) {
      const [from, to, middle] = this.nodesOf(side);
      if (this.lineNodes.has(middle)) continue;
      const [alongX, alongY] = [points[2 * to] - points[2 * from], points[2 * to + 1] - points[2 * from + 1]];
      let best = this.worseBeside(side);
      for (let stride = LONGEST_STRIDE; stride >= SHORTEST_STRIDE && best < SOUND_ENOUGH;) {
        const [x, y, before] = [points[2 * middle], points[2 * middle + 1], best];
        for (const [stepX, stepY] of [
          [alongY, -alongX],
          [-alongY, alongX],
          [alongX, alongY],
          [-alongX, -alongY],
        ]) {
          points.set([x + stride * stepX, y + stride * stepY], 2 * middle);
          best = Math.max(before, this.worseBeside(side));
          if (best > before + SHORTEST_STRIDE) break;
          best = before;
        }
        moved ||= best > before;
        if (best > before) continue;
        points.set([x, y], 2 * middle);
        stride /= 2;
      }
    }
    return moved;
  }

  /** Keeps only a share of each side's bulge. Returns the neighbours that this touches, and whether a line left its curve. */
  straighten(cell: number, share: number): { touched: number[]; leftCurve: boolean } {
    const { points, across } = this;
    const touched: number[] = [];
    let leftCurve = false;
    for (let side = 3 * cell; side < 3 * cell + 3; side++) {
      const [from, to, middle] = this.nodesOf(side);
      const [x, y] = [(points[2 * from] + points[2 * to]) / 2, (points[2 * from + 1] + points[2 * to + 1]) / 2];
      const [bulgeX, bulgeY] = [points[2 * middle] - x, points[2 * middle + 1] - y];
      if (length(bulgeX, bulgeY) === 0) continue;
      points.set([x + share * bulgeX, y + share * bulgeY], 2 * middle);
      leftCurve ||= this.lineNodes.has(middle);
      if (across[side] !== NO_SIDE) touched.push(Math.floor(across[side] / 3));
    }
    return { touched, leftCurve };
  }

  neighboursOf(cell: number): number[] {
    return [...this.across.subarray(3 * cell, 3 * cell + 3)]
      .filter((side) => side !== NO_SIDE)
      .map((side) => Math.floor(side / 3));
  }

  private nodesOf(side: number): [from: number, to: number, middle: number] {
    const corner = side % 3;
    const first = 2 * (side - corner);
    return [this.nodes[first + corner], this.nodes[first + ((corner + 1) % 3)], this.nodes[first + 3 + corner]];
  }

  private worseBeside(side: number): number {
    const rate = (of: number): number => this.soundness(this.points, this.nodes, 6 * Math.floor(of / 3));
    return Math.min(rate(side), this.across[side] === NO_SIDE ? 1 : rate(this.across[side]));
  }
}

function cellsOnCurves({ edges, curvedEdges }: MidNodes): number[] {
  const isCurved = new Uint8Array(edges.count);
  for (const edge of curvedEdges) isCurved[edge] = 1;
  const cells: number[] = [];
  for (let side = 0; side < edges.ofSide.length; side += 3) {
    if (isCurved[edges.ofSide[side]] || isCurved[edges.ofSide[side + 1]] || isCurved[edges.ofSide[side + 2]])
      cells.push(side / 3);
  }
  return cells;
}

/** Moves mid-nodes in place until no cell is invalid: those of inner edges first, and those on curves as a last resort. */
export function mendCells(midNodes: MidNodes, soundness: Soundness): Remark[] {
  if (midNodes.curvedEdges.length === 0) return [];
  const mender = new Mender(midNodes, soundness);
  const bent = new Set<number>();
  let left = cellsOnCurves(midNodes).filter((cell) => mender.isBelow(WORTH_BENDING, cell));
  for (let sweep = 0; sweep < SWEEPS && left.length > 0; sweep++) {
    for (const cell of left) if (mender.bend(cell)) bent.add(cell);
    left = left.filter((cell) => mender.isBelow(WORTH_BENDING, cell));
  }
  const disturbed = new Set([...left, ...[...bent].flatMap((cell) => [cell, ...mender.neighboursOf(cell)])]);
  left = [...disturbed].filter((cell) => mender.isBelow(WORTH_STRAIGHTENING, cell));
  const straightened = new Set<number>();
  for (let round = 1; left.length > 0; round++) {
    const share = round < STRAIGHTENING_ROUNDS ? KEPT_BULGE : 0;
    const suspects = new Set(share > 0 ? left : []);
    for (const cell of left) {
      const { touched, leftCurve } = mender.straighten(cell, share);
      for (const other of touched) suspects.add(other);
      if (leftCurve) straightened.add(cell);
    }
    left = [...suspects].filter((cell) => mender.isBelow(WORTH_STRAIGHTENING, cell));
  }

  const { mesh } = midNodes;
  const remark = (cells: number[], remedy: string): Remark[] => {
    if (cells.length === 0) return [];
    const text = `A curve would have folded ${cells.length === 1 ? 'one cell' : `${cells.length} cells`}: ${remedy}.`;
    return [{ text, point: centroidOf(mesh.points, blockOf(mesh, 'triangle'), cells[0]) }];
  };
  return [
    ...remark(
      [...bent].filter((cell) => !straightened.has(cell)),
      'the inner edges there bend with it',
    ),
    ...remark([...straightened], 'the sides there are straightened, so their middle nodes lie off the curve'),
  ];
}
