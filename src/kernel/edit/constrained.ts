import { runFault, type Fault } from '../base/fault.ts';
import { boxAround, diagonal } from '../math/plane.ts';
import { DelaunayEditor } from './delaunayEditor.ts';
import { recoverEdge } from './recoverEdge.ts';
import { NONE, Triangulation, triangleOf, type Segment } from './triangulation.ts';

function tangled({ points }: Triangulation, point: number): Fault {
  return runFault(
    'Outlines come closer here than the arithmetic can tell apart.',
    { point: [points[2 * point], points[2 * point + 1]] },
    'Move them apart, or make them meet exactly.',
  );
}

/** Two triangles well around all the points, so that each of these gets triangles on every side. */
function addFrame(triangulation: Triangulation): void {
  const box = boxAround(triangulation.points.subarray(0, 2 * triangulation.pointCount));
  const margin = diagonal(box);
  const a = triangulation.addPoint(box[0] - margin, box[1] - margin);
  const b = triangulation.addPoint(box[2] + margin, box[1] - margin);
  const c = triangulation.addPoint(box[2] + margin, box[3] + margin);
  const d = triangulation.addPoint(box[0] - margin, box[3] + margin);
  triangulation.link(triangulation.addTriangle(c, a, b, NONE), triangulation.addTriangle(a, c, d, NONE), NONE);
}

/** Points along a curve go in by halving strides: in plain order each would undo most of the triangles before it. */
function insertPoints(editor: DelaunayEditor, count: number): void {
  const { triangulation } = editor;
  const insert = (point: number, near: number): void => {
    const landing = editor.walk(triangleOf(triangulation.leaving[near]), point, false);
    if (landing === 'point' || landing === 'blocked') throw tangled(triangulation, point);
    editor.insert(point, landing);
  };
  insert(0, count);
  for (let stride = 2 ** Math.floor(Math.log2(count)); stride >= 1; stride /= 2) {
    for (let point = stride; point < count; point += 2 * stride) insert(point, point - stride);
  }
}

/** Makes a segment between two points that are in the triangulation. Throws where something is in its way. */
export function insertSegment(editor: DelaunayEditor, piece: Segment): void {
  const { triangulation } = editor;
  const { start, end } = piece;
  const disturbed: number[] = [];
  const obstacle = editor.edgeBetween(start, end) === NONE ? recoverEdge(editor, start, end, disturbed) : NONE;
  if (obstacle !== NONE) throw tangled(triangulation, obstacle);
  const edge = editor.edgeBetween(start, end);
  if (triangulation.segment[edge] !== NONE) throw tangled(triangulation, start);
  triangulation.link(edge, triangulation.twin[edge], triangulation.segments.push(piece) - 1);
  editor.restore(disturbed);
}

/**
 * The constrained Delaunay triangulation of points (x, y pairs) and of segments between them that meet only at their
 * ends. Four more points frame it. Every triangle's face is `NONE` until `floodFace` sets it.
 */
export function triangulateSegments(coordinates: readonly number[], segments: readonly Segment[]): DelaunayEditor {
  const count = coordinates.length / 2;
  const triangulation = new Triangulation(count + 8);
  for (let point = 0; point < count; point++)
    triangulation.addPoint(coordinates[2 * point], coordinates[2 * point + 1]);
  addFrame(triangulation);
  const editor = new DelaunayEditor(triangulation);
  insertPoints(editor, count);
  for (const piece of segments) insertSegment(editor, piece);
  return editor;
}

/** Gives a face to a triangle and to all that can be reached from it without crossing a segment. */
export function floodFace({ face, twin, segment }: Triangulation, start: number, value: number): void {
  const reached = [start];
  face[start] = value;
  while (reached.length > 0) {
    const first = 3 * reached.pop()!;
    for (let edge = first; edge < first + 3; edge++) {
      if (twin[edge] === NONE || segment[edge] !== NONE || face[triangleOf(twin[edge])] === value) continue;
      face[triangleOf(twin[edge])] = value;
      reached.push(triangleOf(twin[edge]));
    }
  }
}
