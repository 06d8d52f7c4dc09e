import { nearestNode } from '../kernel/mesh/locate.ts';
import type { Frame } from './frame.ts';

export function valuesOf({ fields }: Frame, name: string): Float64Array {
  return fields.find((field) => field.name === name)!.values;
}

/** A field at the node nearest a point. */
export function valueNear(frame: Frame, name: string, [x, y]: readonly number[]): number {
  return valuesOf(frame, name)[nearestNode(frame.mesh.points, x, y)];
}

export const noteTexts = ({ notes }: Frame): string => notes.map(({ text }) => text).join(' ');
