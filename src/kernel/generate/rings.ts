import { inputFault } from '../base/fault.ts';
import { insertSegment } from '../edit/constrained.ts';
import type { DelaunayEditor } from '../edit/delaunayEditor.ts';
import { NONE, triangleOf } from '../edit/triangulation.ts';
import type { Point } from '../math/plane.ts';
import { causeAt } from '../sizing/cause.ts';
import type { Sizing } from '../sizing/sizeModel.ts';
import { attributed } from '../sizing/sources.ts';
import type { Rosette } from './planRings.ts';

/** Sizes that grow from the rims of the rings, and edges that are spaced only from there on. */
export function sizeAroundRings(sizing: Sizing, rosettes: readonly Rosette[]): Sizing {
  if (rosettes.length === 0) return sizing;
  const tips = sizing.tips.map((own) => ({ ...own }));
  for (const { centre, radius, spokes } of rosettes)
    for (const { edge, end, parameters } of spokes)
      tips[edge][end] = { point: centre, radius, parameter: parameters[0] };
  const sources = rosettes.flatMap(({ rim, place }) => attributed(rim, causeAt(place.path)));
  return { ...sizing, tips, size: sizing.size.with(sources) };
}

/** The stations of the edges, with those of the inner rings. */
export function withRingStations(
  spaced: readonly (readonly number[])[],
  rosettes: readonly Rosette[],
): (readonly number[])[] {
  const stations = [...spaced];
  for (const { centre, spokes, place } of rosettes) {
    for (const { edge, end, parameters } of spokes) {
      const outward = end === 'start' ? stations[edge] : stations[edge].toReversed();
      const rim = outward.indexOf(parameters[0]);
      if (rim < 0) {
        const reason = 'Rings cannot lie on a side whose nodes another control sets.';
        throw inputFault(reason, { ...place, point: centre }, 'Remove one of the two.');
      }
      const own = [outward[0], ...parameters.toReversed(), ...outward.slice(rim + 1)];
      stations[edge] = end === 'start' ? own : own.reverse();
    }
  }
  return stations;
}

/** Puts the cells of the rings into the triangulation of an outline that has their stations. Returns those triangles. */
export function layRings(editor: DelaunayEditor, rosettes: readonly Rosette[]): number[] {
  const mesh = editor.triangulation;
  const nodeAt = (position: Point): number => {
    const point = mesh.addPoint(...position);
    const landing = editor.walk(triangleOf(editor.edge), point, false);
    if (landing === 'inside' || landing === 'edge') {
      editor.insert(point, landing);
      return point;
    }
    mesh.withdrawPoint();
    return mesh.origin[editor.edge];
  };
  const cells = rosettes.flatMap(({ triangles }) => triangles.map((corners) => corners.map(nodeAt)));
  for (const nodes of cells) {
    nodes.forEach((start, i) => {
      const end = nodes[(i + 1) % 3];
      const edge = editor.edgeBetween(start, end);
      if (edge === NONE || !editor.isKept(edge))
        insertSegment(editor, { start, end, entity: NONE, from: NaN, to: NaN });
    });
  }
  return cells.map(([a, b]) => triangleOf(editor.edgeBetween(a, b)));
}
