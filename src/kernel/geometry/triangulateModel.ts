import { floodFace, triangulateSegments } from '../edit/constrained.ts';
import type { DelaunayEditor } from '../edit/delaunayEditor.ts';
import { triangleOf } from '../edit/triangulation.ts';
import { outlineOf } from './chords.ts';
import { closeCracks } from './cracks.ts';
import type { Model } from './model.ts';

/**
 * The constrained Delaunay triangulation of a model's edges, cut at the given parameters, with each triangle's face.
 * It is of the model with its cracks closed, whose corners are its first points.
 * The triangles outside the domain stay, with no face.
 */
export function triangulateModel(open: Model, stations: readonly (readonly number[])[]): DelaunayEditor {
  const { model, sources } = closeCracks(open);
  const { corners, edges } = model;
  const own = sources.map((edge) => stations[edge]);
  const { coordinates, segments } = outlineOf(corners, edges, own);
  const editor = triangulateSegments(coordinates, segments);
  const { triangulation } = editor;
  triangulation.cornerCount = corners.length;
  for (const { start, end, entity } of segments) {
    const edge = editor.edgeBetween(start, end);
    const { left, right } = edges[entity];
    for (const [triangle, face] of [
      [triangleOf(edge), left],
      [triangleOf(triangulation.twin[edge]), right],
    ]) {
      if (triangulation.face[triangle] !== face) floodFace(triangulation, triangle, face);
    }
  }
  return editor;
}
