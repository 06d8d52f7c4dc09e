import { floodFace, triangulateSegments } from '../edit/constrained.ts';
import type { DelaunayEditor } from '../edit/delaunayEditor.ts';
import { triangleOf } from '../edit/triangulation.ts';
import { outlineOf } from './chords.ts';
import type { Model } from './model.ts';

/**
 * The constrained Delaunay triangulation of a model's edges, cut at the given parameters, with each triangle's face.
 * The model's corners are its first points. The triangles outside the domain stay, with no face.
 */
export function triangulateModel({ corners, edges }: Model, stations: readonly (readonly number[])[]): DelaunayEditor {
  const { coordinates, segments } = outlineOf(corners, edges, stations);
  const editor = triangulateSegments(coordinates, segments);
  const { triangulation } = editor;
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
