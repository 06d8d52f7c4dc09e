import { floodFace, triangulateSegments } from '../../edit/constrained.ts';
import type { DelaunayEditor } from '../../edit/delaunayEditor.ts';
import { NONE, triangleOf } from '../../edit/triangulation.ts';
import type { Point } from '../../math/plane.ts';
import { orientation } from '../../math/predicates.ts';
import { twiceAreaOf } from '../../mesh/triangles.ts';
import { outlineOf, separate } from '../chords.ts';
import { pointAt } from '../curve.ts';
import type { Figure } from '../figure.ts';
import type { Network, Strand } from './network.ts';

/** The cell that lies around all outlines. */
const UNBOUNDED = 0;

/** The connected pieces into which the strands of an untangled network cut the plane. */
export class Cells {
  /** For each strand: the parameters of its chords, and the cells on its left and right. */
  readonly stations: readonly (readonly number[])[];
  readonly left: number[] = [];
  readonly right: number[] = [];
  readonly areas: number[] = [];
  private readonly strands: readonly Strand[];
  private readonly strandsAround: number[][];
  private readonly editor: DelaunayEditor;

  constructor(network: Network) {
    const { corners, strands, tolerance } = network;
    this.strands = strands;
    this.stations = separate(
      corners,
      strands,
      strands.map((strand) => network.stationsOf(strand)),
      tolerance,
    );
    const { coordinates, segments } = outlineOf(corners, strands, this.stations);
    this.editor = triangulateSegments(coordinates, segments);
    const { triangulation } = this.editor;
    const { face, twin, leaving } = triangulation;
    const triangles = { nodes: triangulation.origin, nodesPerCell: 3 };

    floodFace(triangulation, triangleOf(leaving[triangulation.pointCount - 1]), this.areas.push(0) - 1);
    for (let triangle = 0; triangle < triangulation.triangleCount; triangle++) {
      if (face[triangle] === NONE) floodFace(triangulation, triangle, this.areas.push(0) - 1);
      this.areas[face[triangle]] += twiceAreaOf(triangulation.points, triangles, triangle) / 2;
    }
    for (const { start, end, entity, from, to } of segments) {
      const edge = this.editor.edgeBetween(start, end);
      this.left[entity] = face[triangleOf(edge)];
      this.right[entity] = face[triangleOf(twin[edge])];
      const { curve } = strands[entity];
      if (curve.kind === 'line') continue;
      // Between chord and curve lies nearly a parabolic segment: 4/3 of the triangle through its middle.
      const a = pointAt(curve, from);
      const middle = pointAt(curve, (from + to) / 2);
      const b = pointAt(curve, to);
      const lens = (2 / 3) * orientation(a[0], a[1], middle[0], middle[1], b[0], b[1]);
      this.areas[this.left[entity]] += lens;
      this.areas[this.right[entity]] -= lens;
    }
    this.strandsAround = this.areas.map(() => []);
    for (const strand of strands.keys()) {
      this.strandsAround[this.left[strand]].push(strand);
      this.strandsAround[this.right[strand]].push(strand);
    }
  }

  cellAt(point: Point): number {
    const cell = this.editor.faceAt(...point);
    return cell === NONE ? UNBOUNDED : cell;
  }

  /** The cells that can be reached from some others, across the strands that `passes` lets through. */
  spread(starts: readonly number[], passes: (strand: number, from: number, to: number) => boolean): Set<number> {
    const reached = new Set(starts);
    for (const cell of reached) {
      for (const strand of this.strandsAround[cell]) {
        const beyond = this.left[strand] === cell ? this.right[strand] : this.left[strand];
        if (!reached.has(beyond) && passes(strand, cell, beyond)) reached.add(beyond);
      }
    }
    return reached;
  }

  /** The cells that share a figure's enclosure with one of some seeds. */
  seededBy(figure: number, seeds: readonly number[]): Set<number> {
    return this.spread(seeds, (strand) => this.strands[strand].uses.every((use) => use.figure !== figure));
  }

  /** For each cell, the figures that cover it, in their order. */
  coverings(figures: readonly Figure[]): number[][] {
    const windings = this.areas.map(() => new Map<number, number>());
    this.spread([UNBOUNDED], (strand, from, to) => {
      const own = (windings[to] = new Map(windings[from]));
      for (const { figure, sense, isInner } of this.strands[strand].uses) {
        const { rule } = figures[figure].fill;
        if (isInner || (rule !== 'even-odd' && rule !== 'nonzero')) continue;
        const winding = (own.get(figure) ?? 0) + (to === this.left[strand] ? sense : -sense);
        if (rule === 'nonzero' ? winding === 0 : winding % 2 === 0) own.delete(figure);
        else own.set(figure, winding);
      }
      return true;
    });
    const covering = windings.map((own) => [...own.keys()]);
    figures.forEach(({ fill }, figure) => {
      if (fill.rule !== 'seeds') return;
      const empty = this.seededBy(figure, [UNBOUNDED, ...fill.holes.map((hole) => this.cellAt(hole))]);
      for (const [cell, covers] of covering.entries()) if (!empty.has(cell)) covers.push(figure);
    });
    return covering.map((covers) => covers.sort((a, b) => a - b));
  }
}
