import type { Datum } from '../fem/coefficient.ts';
import { dofsOf, type Space } from '../fem/space.ts';
import { NO_FACE } from '../geometry/model.ts';
import { DisjointSets } from '../math/disjointSets.ts';
import { edgesOf } from '../mesh/edges.ts';
import { NO_SIDE } from '../mesh/incidence.ts';
import { blockOf } from '../mesh/mesh.ts';
import type { PoissonProblem } from '../physics/poissonProblem.ts';
import { imagesAcross, seamsOf, type Image } from './seams.ts';
import type { Survey } from './survey.ts';

/** The solution's space on triangles, with a separate unknown on either side of each interface. */
export interface CutSpace {
  readonly space: Space;
  /** For each unknown, whether it is a corner on the boundary or on an interface. */
  readonly onRim: Uint8Array;
  /** For each corner on a seam between periodic sides, which is no part of the rim, the others of its patch. */
  readonly images: ReadonlyMap<number, readonly Image[]>;
  /** The sides along seams, as `3 · cell + side`. */
  readonly seamSides: ReadonlySet<number>;
}

const same = (a: Datum, b: Datum): boolean => a === b || (a.constant !== undefined && a.constant === b.constant);

/** Whether the gradient may jump or kink across a model edge. An outline between equal materials is no interface. */
function isInterface({ model, coefficients, sources, sides }: PoissonProblem, edge: number): boolean {
  const { left, right } = model.edges[edge];
  if (right === NO_FACE) return false;
  return !!sides[edge] || !same(coefficients[left], coefficients[right]) || !same(sources[left], sources[right]);
}

/** Gives cells the same unknown at a node only where a chain of uncut sides around that node joins them. */
function cutAlong(space: Space, isCut: Uint8Array): Space {
  const { perCell, indices } = dofsOf(space, 'triangle');
  const { mesh, order, box } = space;
  const { across } = edgesOf(mesh);
  const slots = new DisjointSets(indices.length);
  for (let side = 0; side < across.length; side++) {
    if (across[side] === NO_SIDE || isCut[side]) continue;
    const own = perCell * Math.floor(side / 3);
    const other = perCell * Math.floor(across[side] / 3);
    slots.join(own + (side % 3), other + ((across[side] + 1) % 3));
    if (perCell === 6) slots.join(own + 3 + (side % 3), other + 3 + (across[side] % 3));
  }
  const cut = new Int32Array(indices.length);
  let size = 0;
  for (let slot = 0; slot < cut.length; slot++) cut[slot] = slots.find(slot) === slot ? size++ : cut[slots.find(slot)];
  const points = new Float64Array(2 * size);
  for (let slot = 0; slot < cut.length; slot++) {
    points[2 * cut[slot]] = space.points[2 * indices[slot]];
    points[2 * cut[slot] + 1] = space.points[2 * indices[slot] + 1];
  }
  return { mesh, order, size, points, dofs: { triangle: { perCell, indices: cut } }, box };
}

export function cutAtInterfaces(survey: Survey): CutSpace {
  const { problem, u, domain } = survey;
  const { left, right } = survey.lineSides;
  const seams = seamsOf(survey);
  const seamSides = new Set(seams.flatMap(({ side, mate }) => [side, mate]));
  const { entities } = blockOf(u.space.mesh, 'line');
  const interfaces = problem.model.edges.map((_, edge) => isInterface(problem, edge));
  const rim: number[] = [];
  for (let line = 0; line < entities.length; line++) {
    if (seamSides.has(left[line])) continue;
    if (right[line] === NO_SIDE) rim.push(left[line]);
    else if (interfaces[entities[line]]) rim.push(left[line], right[line]);
  }
  let { space } = u;
  if (interfaces.includes(true)) {
    const isCut = new Uint8Array(3 * domain.block.entities.length);
    for (const side of rim) isCut[side] = 1;
    space = cutAlong(space, isCut);
  }
  const { perCell, indices } = dofsOf(space, 'triangle');
  const onRim = new Uint8Array(space.size);
  for (const side of rim) {
    const first = perCell * Math.floor(side / 3);
    onRim[indices[first + (side % 3)]] = onRim[indices[first + ((side + 1) % 3)]] = 1;
  }
  return { space, onRim, images: imagesAcross(seams, space, onRim), seamSides };
}
