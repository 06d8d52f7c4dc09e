import { inputFault } from '../base/fault.ts';
import type { Remark } from '../base/remark.ts';
import { counted, countText } from '../base/wording.ts';
import type { Progress, Work } from '../base/work.ts';
import { toMesh } from '../edit/convert.ts';
import { NONE, type Triangulation } from '../edit/triangulation.ts';
import { closeCracks, withCrackMiddles } from '../geometry/cracks.ts';
import type { Model } from '../geometry/model.ts';
import { triangulateModel } from '../geometry/triangulateModel.ts';
import { squaredSine } from '../improve/widenAngles.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { RemarkedMesh } from '../mesh/remarkedMesh.ts';
import { centroidOf } from '../mesh/triangles.ts';
import { matchMesh, type MesherOptions } from './divider.ts';
import { fillWithTriangles } from './fill.ts';
import { openCracks } from './openCracks.ts';
import { planOutline } from './planOutline.ts';
import { layRings, withRingStations } from './rings.ts';

function remarkOnThin({ points, origin }: Triangulation, thin: readonly number[], holdsSides: boolean): Remark[] {
  const measured = thin.map((triangle) => {
    const [a, b, c] = origin.subarray(3 * triangle, 3 * triangle + 3);
    const point = centroidOf(points, { nodes: origin, nodesPerCell: 3 }, triangle);
    return { point, degrees: (Math.asin(Math.sqrt(Math.max(0, squaredSine(points, a, b, c)))) * 180) / Math.PI };
  });
  const under = measured.filter(({ degrees }) => degrees < 30 - 1e-9);
  if (under.length === 0) return [];
  const { point, degrees } = under.reduce((a, b) => (b.degrees < a.degrees ? b : a));
  const cells = counted(under.length, 'cell has an angle', 'cells have angles');
  const cause = `the outline is too sharp or too narrow for more${holdsSides ? ', or a side must keep its nodes' : ''}`;
  const text = `${cells} under 30°, down to ${Number(degrees.toPrecision(3))}°, where ${cause}.`;
  return [{ text, point }];
}

/** Fills a model with near-equilateral triangles whose angles are 30° or more, except where its outline forces less. */
export function* meshByDelaunay(open: Model, options: MesherOptions): Work<RemarkedMesh, Mesh> {
  const closed = closeCracks(open);
  const { model } = closed;
  const { stations, sizing, rosettes, remarks } = yield* planOutline(closed, options);
  const editor = triangulateModel(model, withRingStations(withCrackMiddles(closed, stations), rosettes));
  const mesh = editor.triangulation;
  // The cells of rings are final, so to the filling they count as outside.
  const ringFaces = new Map(layRings(editor, rosettes).map((triangle) => [triangle, mesh.face[triangle]]));
  const showRings = (shown: boolean): void => ringFaces.forEach((face, own) => (mesh.face[own] = shown ? face : NONE));
  showRings(false);
  const outlinePoints = mesh.pointCount;
  const snapshot = (): Mesh => {
    showRings(true);
    const whole = toMesh(mesh, model.groups);
    showRings(false);
    return openCracks(whole, closed);
  };
  const progress = (activity: string): Progress<Mesh> => {
    // The outside holds about one triangle for each point of the outline.
    if (mesh.triangleCount - outlinePoints <= 1.2 * options.maxCells) return { activity, snapshot };
    const advice = 'Raise "growth" or "curvatureAngle", lower "gapCells", or raise "maxCells".';
    throw inputFault(
      `The outline's features need more than the limit of ${countText(options.maxCells)} cells.`,
      {},
      advice,
    );
  };
  yield progress('triangulating the outline');

  const thin = yield* fillWithTriangles(editor, model, sizing, progress);
  const said = [...remarks, ...remarkOnThin(mesh, thin, sizing.held !== undefined)];
  return matchMesh(open, { mesh: snapshot(), remarks: said }, options);
}
