import type { Progress, Work } from '../base/work.ts';
import { DelaunayEditor } from '../edit/delaunayEditor.ts';
import { NONE, next } from '../edit/triangulation.ts';
import { fillWithTriangles } from '../generate/fill.ts';
import type { Model } from '../geometry/model.ts';
import { distance, type Point } from '../math/plane.ts';
import type { Sizing } from '../sizing/sizeModel.ts';
import type { Source } from '../sizing/sources.ts';
import type { Gap } from './gap.ts';
import type { Walls } from './walls.ts';

/** Of the size. */
const LONG = 2;
const FEW_EDGES = 30;

function openEdges(gap: Gap): number[] {
  const open: number[] = [];
  for (let edge = 0; edge < 3 * gap.mesh.triangleCount; edge += 3)
    if (gap.isOpen(edge)) open.push(edge, edge + 1, edge + 2);
  return open;
}

/**
 * Fills what the fronts have left with ordinary triangles: pockets, all beyond a band, and faces without walls. For that
 * time the built triangles count as outside, and their rim and the walls as segments that cannot be split.
 */
export function* fillRemainder<Snapshot>(
  gap: Gap,
  model: Model,
  walls: Walls,
  sizing: Sizing,
  progress: (activity: string) => Progress<Snapshot>,
): Work<void, Snapshot> {
  const { mesh } = gap;
  const at = (point: number): Point => [mesh.points[2 * point], mesh.points[2 * point + 1]];
  const open = openEdges(gap);
  const lengthOf = (edge: number): number => distance(at(mesh.origin[edge]), at(mesh.origin[next(edge)]));
  // Most pockets are a triangle or two, with no room for a point.
  const isRoomy = (edge: number): boolean => lengthOf(edge) > LONG * sizing.size.at(...at(mesh.origin[edge]));
  if (open.length < FEW_EDGES && !open.some(isRoomy)) return;
  const rim: { start: number; end: number; segment: number }[] = [];
  const sources: Source[] = [];
  for (const edge of open) {
    const entity = mesh.segment[edge] === NONE ? NONE : mesh.segments[mesh.segment[edge]].entity;
    if (!gap.isBuilt(mesh.twin[edge]) && (entity === NONE || !walls.has(entity))) continue;
    const [start, end] = [mesh.origin[edge], mesh.origin[next(edge)]];
    sources.push({ a: at(start), b: at(end), sizeA: lengthOf(edge), sizeB: lengthOf(edge) });
    rim.push({ start, end, segment: mesh.segment[edge] });
    mesh.link(edge, mesh.twin[edge], mesh.segments.push({ start, end, entity: NONE, from: NaN, to: NaN }) - 1);
  }
  gap.restoreAround(rim.map(({ start }) => start));

  const faces = mesh.face.slice(0, mesh.triangleCount);
  for (let triangle = 0; triangle < faces.length; triangle++) if (gap.isBuilt(3 * triangle)) mesh.face[triangle] = NONE;
  const editor = new DelaunayEditor(mesh, (edge) => gap.isBuilt(edge));
  // The layers are hidden meanwhile, so there is nothing to show.
  const blind = (activity: string): Progress<Snapshot> => ({ activity: progress(activity).activity });
  yield* fillWithTriangles(editor, model, { ...sizing, size: sizing.size.with(sources) }, blind);
  for (let triangle = 0; triangle < faces.length; triangle++)
    if (gap.isBuilt(3 * triangle)) mesh.face[triangle] = faces[triangle];
  for (const { start, end, segment } of rim) {
    const edge = editor.edgeBetween(start, end);
    mesh.link(edge, mesh.twin[edge], segment);
  }
}
