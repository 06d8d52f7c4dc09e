import { runFault, type Fault } from '../../base/fault.ts';
import { toDigits } from '../../base/wording.ts';
import { boundaryLoops } from '../../fem/boundaryLoops.ts';
import type { FiniteFunction, Space } from '../../fem/space.ts';
import { boxAround, length, type Box } from '../../math/plane.ts';
import { CellMap } from '../../mesh/cellMap.ts';
import { cellCount } from '../../mesh/mesh.ts';
import type { FlowProblem } from './problem.ts';

/** What a Reynolds number is made of, but for the speed. */
export interface Scales {
  /** The extent of the largest body, or where there is none the width of the domain. */
  readonly extent: number;
  /** The least. */
  readonly viscosity: number;
}

/** So many cells are enough to find about the least of a viscosity that varies. */
const SAMPLED_CELLS = 200;

const sidesOf = ([left, bottom, right, top]: Box): number[] => [right - left, top - bottom];

export function scalesOf({ model, viscosities }: FlowProblem, space: Space): Scales {
  const { mesh, points } = space;
  const bodies = boundaryLoops(model, space)
    .filter(({ isHole }) => isHole)
    .flatMap(({ dofs }) => sidesOf(boxAround(dofs.flatMap((dof) => [points[2 * dof], points[2 * dof + 1]]))));
  const map = new CellMap(mesh);
  let viscosity = Infinity;
  for (let cell = 0, count = cellCount(mesh); cell < count; cell += Math.ceil(count / SAMPLED_CELLS)) {
    map.moveTo(map.centreOf(cell));
    viscosity = Math.min(viscosity, viscosities[map.faceOf(cell)].at(map.x, map.y));
  }
  return { extent: bodies.length > 0 ? Math.max(...bodies) : Math.min(...sidesOf(model.box)), viscosity };
}

export function topSpeed([ux, uy]: readonly FiniteFunction[]): number {
  const speed = ux.values.reduce((top, along, dof) => Math.max(top, length(along, uy.values[dof])), 0);
  // Newton's method squares its steps, which go as the square of the speed.
  if (Number.isFinite(speed ** 4)) return speed;
  throw runFault('The flow is too fast for floating point.', { path: ['physics'] }, 'Rescale the data.');
}

const rounded = (value: number): number => toDigits(value, 3);

/** That Newton's method reached only a share of the Reynolds number. */
export function divergence({ extent, viscosity }: Scales, speed: number, share: number): Fault {
  const reynolds = (speed * extent) / viscosity;
  const made = `from the top speed ${rounded(speed)} and the length ${rounded(extent)}`;
  return runFault(
    `Newton’s method finds a steady flow on this mesh only up to a Reynolds number of ${rounded(share * reynolds)}, of the ${rounded(reynolds)} asked for (${made}).`,
    { path: ['physics', 'viscosity'] },
    `Use smaller cells or layers on the walls, or a viscosity of at least ${rounded(viscosity / share)}. A flow this fast may have no steady state.`,
  );
}
