import { diagonal } from '../../../kernel/math/plane.ts';
import { shapeName } from '../../../study/geometry/figures.ts';
import { useDocument } from '../../store/document.ts';
import { loadsMesh } from '../../store/loading.ts';
import { useRun } from '../../store/run.ts';
import { layeredMeshOf } from '../layeredMesh.ts';
import { useOutlines } from '../outlines.ts';
import { edgeAt, edgesNamed, namesOfEdge, sidesOf } from '../sides.ts';
import { joinedBox } from '../strands.ts';
import type { Pointer, Tool } from './tool.ts';

const LEAST_SIDE_PIXELS = 6;

/** The names of the side under the pointer. */
export function sideUnder({ point, reach, pixelLength }: Pointer): string[] | undefined {
  const { model } = useRun.getState();
  const mesh = layeredMeshOf(useRun.getState());
  const { outlines } = useOutlines.getState();
  const hasSides = outlines.length > 0 || loadsMesh(useDocument.getState().study);
  const edge = model && hasSides ? edgeAt(sidesOf(model), point, reach * pixelLength, mesh) : undefined;
  if (!model || edge === undefined) return undefined;
  const sides = sidesOf(model);
  const names = namesOfEdge(sides, edge);
  const isSpline = outlines.some(({ shape, index }) => shape.type === 'spline' && shapeName(shape, index) === names[1]);
  const boxes = edgesNamed(sides, [names[0]]).map((each) => sides.strands[each].box);
  const isTiny = diagonal(joinedBox(boxes)) < LEAST_SIDE_PIXELS * pixelLength;
  // A spline shows no corners between its sides, and nor does a fine polygon, so there a click means the whole shape.
  return (isSpline || isTiny) && names[0].startsWith(`${names[1]}.`) ? [names[1], names[0], ...names.slice(2)] : names;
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
