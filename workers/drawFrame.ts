import type { Mesh } from '../src/kernel/mesh/mesh.ts';
import type { DrawnFrame } from './drawnFrame.ts';
import { pictureOf } from './picture.ts';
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
    return { ...measured, picture: pictureOf({ ...frame, invalid: measured.invalid }) };
  };
  if (!mesh.layering || !report || fields.length > 0) return { ...structuredClone(frame), ...draw() };
  if (!layeredDrawings.has(mesh)) layeredDrawings.set(mesh, draw());
  return structuredClone({ ...frame, ...layeredDrawings.get(mesh)! });
}
