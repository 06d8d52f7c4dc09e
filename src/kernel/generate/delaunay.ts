import { inputFault } from '../base/fault.ts';
import type { Remark } from '../base/remark.ts';
import type { Progress, Work } from '../base/work.ts';
import { toMesh } from '../edit/convert.ts';
import type { Triangulation } from '../edit/triangulation.ts';
import type { Model } from '../geometry/model.ts';
import { triangulateModel } from '../geometry/triangulateModel.ts';
import { FIXED, relaxPoints, RESTLESS } from '../improve/relax.ts';
import { squaredSine } from '../improve/widenAngles.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { RemarkedMesh } from '../mesh/remarkedMesh.ts';
import { centroidOf } from '../mesh/triangles.ts';
import { sizeModel, type SizingOptions } from '../sizing/sizeModel.ts';
import { AngleMender } from './angles.ts';
import { Front } from './front.ts';
import { spaceEdges } from './spaceEdges.ts';

/** Points, or triangles, worked on between two yields: about 10 ms. */
const BATCH = 4000;
/** A small mesh yields at least about this often while its front advances, so that it can be watched. */
const FEWEST_FRONT_STAGES = 16;
const SMOOTHING_SWEEPS = 6;
/** Each round of mending can only halve the edges that it works on, so few are needed; this bounds a freak case. */
const MOST_MENDING_ROUNDS = 100;

function remarkOnThin({ points, origin }: Triangulation, thin: readonly number[]): Remark[] {
  const measured = thin.map((triangle) => {
    const [a, b, c] = origin.subarray(3 * triangle, 3 * triangle + 3);
    const point = centroidOf(points, { nodes: origin, nodesPerCell: 3 }, triangle);
    return { point, degrees: (Math.asin(Math.sqrt(Math.max(0, squaredSine(points, a, b, c)))) * 180) / Math.PI };
  });
  const under = measured.filter(({ degrees }) => degrees < 30 - 1e-9);
  if (under.length === 0) return [];
  const { point, degrees } = under.reduce((a, b) => (b.degrees < a.degrees ? b : a));
  const cells =
    under.length === 1 ? '1 cell has an angle' : `${under.length.toLocaleString('en-US')} cells have angles`;
  const text = `${cells} under 30°, down to ${Number(degrees.toPrecision(3))}°, where the outline is too sharp or too narrow for more.`;
  return [{ text, point }];
}

/** Fills a model with near-equilateral triangles whose angles are 30° or more, except where its outline forces less. */
export function* meshByDelaunay(model: Model, options: SizingOptions): Work<RemarkedMesh, Mesh> {
  const sizing = yield* sizeModel(model, options);
  const editor = triangulateModel(model, yield* spaceEdges(model, sizing, options.maxCells));
  const mesh = editor.triangulation;
  const outlinePoints = mesh.pointCount;
  const snapshot = (): Mesh => toMesh(mesh, model.groups);
  const progress = (activity: string): Progress<Mesh> => {
    // The outside holds about one triangle for each point of the outline.
    if (mesh.triangleCount - outlinePoints <= 1.2 * options.maxCells) return { activity, snapshot };
    const advice = 'Raise "growth" or "curvatureAngle", lower "gapCells", or raise "maxCells".';
    throw inputFault(
      `The outline's features need more than the limit of ${options.maxCells.toLocaleString('en-US')} cells.`,
      {},
      advice,
    );
  };
  yield progress('triangulating the outline');

  mesh.reserve(Math.ceil(0.55 * sizing.expectedCells) + 2 * outlinePoints);
  const front = new Front(editor, sizing.size);
  for (let first = 0, last = 0; first < mesh.triangleCount; first = last) {
    last = Math.min(mesh.triangleCount, first + BATCH);
    front.scaffold(first, last);
    if (last - first === BATCH) yield progress('placing points');
  }
  front.start();
  for (let first = 0; first < mesh.segments.length; first += BATCH) {
    front.lineSegments(first, Math.min(mesh.segments.length, first + BATCH));
    yield progress('placing points');
  }
  const stage = Math.min(BATCH, Math.ceil(Math.max(sizing.expectedCells / 2, 3 * outlinePoints) / FEWEST_FRONT_STAGES));
  while (front.advance(stage)) yield progress('placing points');

  const states = new Uint8Array(mesh.pointCount).fill(RESTLESS).fill(FIXED, 0, outlinePoints);
  for (let sweep = 0; sweep < SMOOTHING_SWEEPS; sweep++) {
    for (let first = outlinePoints; first < mesh.pointCount; first += 10 * BATCH) {
      relaxPoints(editor, first, Math.min(mesh.pointCount, first + 10 * BATCH), states);
      yield progress('smoothing');
    }
  }

  const mender = new AngleMender(editor, model, sizing);
  let waiting = mender.thinTriangles();
  const isSound = waiting.length === 0;
  for (let round = 0; round < MOST_MENDING_ROUNDS && waiting.length > 0; round++) {
    const unsettled: number[][] = [];
    for (let first = 0; first < waiting.length; first += BATCH / 10) {
      unsettled.push(mender.mend(waiting.slice(first, first + BATCH / 10)));
      yield progress('widening angles');
    }
    waiting = [...new Set(unsettled.flat())];
  }
  return { mesh: snapshot(), remarks: isSound ? [] : remarkOnThin(mesh, mender.thinTriangles()) };
}
