import { cellBlocks, triangleMesh, type Mesh } from '../src/kernel/mesh/mesh.ts';
import type { DrawnFrame } from './drawnFrame.ts';
import { pictureOf } from './picture.ts';
import type { Subject } from './scene/requests.ts';
import { statisticsOf } from './statistics.ts';

type Drawing = Pick<DrawnFrame, 'picture' | 'statistics' | 'invalid'>;

/** While a body is dragged, every run repeats the frames from before its motion. */
const layeredDrawings = new WeakMap<Mesh, Drawing>();

/** Prepares a frame for the page. The run and its cache go on using their arrays, so only a copy may be transferred. */
export function drawFrame(frame: Omit<DrawnFrame, keyof Drawing>): DrawnFrame {
  const { mesh, report, fields } = frame;
  const draw = (): Drawing => {
    // There is a snapshot for every layer, and measuring each in full would take longer than growing them.
    const measured = statisticsOf(mesh, mesh.layering && !report ? ['largestAngle'] : undefined);
    // A file's field that happens to be named `u` is no solution.
    const pictured = { ...frame, fields: mesh.origin ? [] : fields, invalid: measured.invalid };
    return { ...measured, picture: pictureOf(pictured) };
  };
  if (!mesh.layering || !report || fields.length > 0) return { ...structuredClone(frame), ...draw() };
  if (!layeredDrawings.has(mesh)) layeredDrawings.set(mesh, draw());
  return structuredClone({ ...frame, ...layeredDrawings.get(mesh)! });
}

/** Whether a picture can hold the mesh: plane triangles, then quads, with all the nodes of their order. */
export function fitsPicture(mesh: Mesh): boolean {
  const blocks = cellBlocks(mesh);
  const isFull = blocks.every(
    ({ shape, order, nodesPerCell }) => nodesPerCell === (order + 1) * (shape === 'quad' ? order + 1 : order / 2 + 1),
  );
  const shapes = blocks.map(({ shape }) => shape).join();
  return mesh.dimension === 2 && isFull && ['triangle', 'quad', 'triangle,quad'].includes(shapes);
}

/** A frame whose mesh stays in the worker. */
export function subjectFrame(frame: Pick<DrawnFrame, 'run' | 'step' | 'report' | 'notes'>, own: Subject): DrawnFrame {
  const none = { nodes: new Int32Array(0), entities: new Int32Array(0) };
  const nothing = { mesh: triangleMesh(new Float64Array(0), none, none, []), fields: [], invalid: new Int32Array(0) };
  const subject = structuredClone(own);
  return { ...frame, ...nothing, picture: pictureOf(nothing), statistics: subject.inspection.measures, subject };
}
