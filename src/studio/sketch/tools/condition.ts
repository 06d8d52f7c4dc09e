import { useRun } from '../../store/run.ts';
import { useOutlines } from '../outlines.ts';
import { shapeName } from '../../../study/geometry/figures.ts';
import { edgeAt, namesOfEdge, sidesOf } from '../sides.ts';
import type { Pointer, Tool } from './tool.ts';

/** The names of the side under the pointer. */
export function sideUnder({ point, reach, pixelLength }: Pointer): string[] | undefined {
  const { model } = useRun.getState();
  const { outlines } = useOutlines.getState();
  const edge = model && outlines.length > 0 ? edgeAt(sidesOf(model), point, reach * pixelLength) : undefined;
  if (!model || edge === undefined) return undefined;
  const names = namesOfEdge(sidesOf(model), edge);
  // The pieces of a spline show no corners between them, so a click means all of it.
  const spline = outlines.find(({ shape, index }) => shape.type === 'spline' && shapeName(shape, index) === names[1]);
  return spline && names[0].startsWith(`${names[1]}.`) ? [names[1], names[0], ...names.slice(2)] : names;
}

/** With nothing to drag, the sides can be easier to hit. */
const wider = (pointer: Pointer): Pointer => ({ ...pointer, reach: 3 * pointer.reach });

export const condition: Tool = {
  label: 'Condition',
  key: 'c',
  hint: ({ editing }) => (editing ? undefined : 'Click a side to set its condition'),
  move: ({ editing }, pointer) => ({ editing, hover: { side: sideUnder(wider(pointer)) } }),
  press: ({ hover }) => ({ hover }),
  release(_, pointer) {
    const names = sideUnder(wider(pointer));
    return { editing: names && { names, point: pointer.point } };
  },
};
