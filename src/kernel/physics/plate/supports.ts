import { inputFault } from '../../base/fault.ts';
import { pointText } from '../../base/wording.ts';
import { NORMAL, productOf, ZERO, type Coefficient } from '../../fem/coefficient.ts';
import { overEdges, value, type Fixing, type Integral, type WeakForm } from '../../fem/form.ts';
import type { Space } from '../../fem/space.ts';
import { axisAcross } from '../../geometry/measure.ts';
import { boxAround, diagonal, length, middleOfBox, type Point } from '../../math/plane.ts';
import { freeBeside, heldNode, partsOf, spanOf, stationsOn, type Row } from '../elastic/rigidParts.ts';
import { RX, RY, W, type PlateCondition, type PlateProblem } from './problem.ts';

function fixingsOf(
  { model, exact }: PlateProblem,
  { edges, at, support, deflection, place }: PlateCondition,
): Fixing[] {
  if (!support) return [];
  const across = (axis: number): number[] => edges.filter((edge) => axisAcross(model, edge) === axis);
  const fixed = (unknown: number, on = edges, given = exact?.[unknown] ?? ZERO): Fixing[] =>
    at || on.length > 0 ? [{ unknown, value: given, edges: on, at, place }] : [];
  if (support === 'symmetry') {
    if (across(0).length + across(1).length === edges.length) return [...fixed(RY, across(0)), ...fixed(RX, across(1))];
    throw inputFault(
      'A side of symmetry must be straight, and run along x or y.',
      place,
      'Turn the plate so that it does.',
    );
  }
  const down = fixed(W, edges, deflection);
  if (support === 'clamped') return [...down, ...fixed(RX), ...fixed(RY)];
  return support === 'hard' ? [...down, ...fixed(RX, across(0)), ...fixed(RY, across(1))] : down;
}

/** A hard support lets nothing turn about its normal, so the vector of the rotations slides along it. */
export function supportsOf(problem: PlateProblem): Pick<WeakForm, 'fixings' | 'slides'> {
  const { model, conditions } = problem;
  const hard = conditions.flatMap(({ support, edges }) => (support === 'hard' ? edges : []));
  return {
    fixings: conditions.flatMap((condition) => fixingsOf(problem, condition)),
    slides: hard.filter((edge) => axisAcross(model, edge) === undefined),
  };
}

/** ∮ force v − moment β·n, with β = (−ry, rx). */
export function sideLoadsOf({ model, conditions }: PlateProblem): Integral[] {
  return conditions.flatMap(({ edges, force, moment }) => {
    const along = (coefficient: Coefficient | undefined, unknown: number, factor = 1): Integral[] =>
      coefficient && edges.length > 0 ? [overEdges(model, edges, coefficient, [{ test: value(unknown), factor }])] : [];
    const [byX, byY] = NORMAL.map((normal) => moment && productOf(moment, normal));
    return [...along(force, W), ...along(byX, RY), ...along(byY, RX, -1)];
  });
}

/** That the deflection is held at a point of a face, or the slope along a unit vector. */
type Hold = { readonly face: number; readonly point: Point; readonly slope?: Point };

function holdsOf({ model }: PlateProblem, space: Space, { edges, at, support }: PlateCondition): Hold[] {
  if (!support) return [];
  const places = at
    ? [{ ...heldNode(space, at), tangent: [1, 0] as Point }]
    : edges.flatMap((edge) => stationsOn(model.edges[edge]).map((own) => ({ ...own, face: model.edges[edge].left })));
  return places.flatMap(({ face, point, tangent: [x, y] }): Hold[] => {
    const [down, across] = [
      { face, point },
      { face, point, slope: [y, -x] as Point },
    ];
    if (support === 'clamped') return [down, across, { face, point, slope: [x, y] }];
    return [support === 'symmetry' ? across : down];
  });
}

/** What the holds leave of the motions w = a + b x + c y, in words. */
function freeMotion(holds: readonly Hold[], outline: readonly Point[]): string | undefined {
  const box = boxAround(outline.flat());
  const [[cx, cy], size] = [middleOfBox(box), diagonal(box)];
  const held = spanOf(
    holds.map(({ point: [x, y], slope }): Row => (slope ? [0, ...slope] : [1, (x - cx) / size, (y - cy) / size])),
  );
  if (held.length === 3) return undefined;
  const pivot = holds.find(({ slope }) => !slope)?.point;
  if (!pivot) return held.length === 2 ? 'move up and down' : 'move up and down, and tilt';
  if (held.length === 1) return `tilt any way about ${pointText(pivot, size)}`;
  const [, b, c] = freeBeside(held[0], held[1]);
  const unit = length(b, c) * Math.sign(Math.abs(c) > Math.abs(b) ? c : -b);
  return `tilt about the line through ${pointText(pivot, size)} along ${pointText([c / unit, -b / unit], 100)}`;
}

/** Throws a fault that names the motion of the first part that nothing holds. */
export function refuseFreePlate(problem: PlateProblem, space: Space): void {
  const { model, conditions, foundation } = problem;
  const holds = conditions.flatMap((condition) => holdsOf(problem, space, condition));
  const parts = partsOf(model);
  for (const { faces, outline } of parts) {
    if (faces.some((face) => foundation?.[face] && foundation[face].constant !== 0)) continue;
    const motion = freeMotion(
      holds.filter(({ face }) => faces.includes(face)),
      outline,
    );
    if (!motion) continue;
    throw inputFault(
      `${parts.length > 1 ? 'This part of the plate' : 'The plate'} can move freely: it can ${motion}.`,
      { path: ['physics', 'conditions'], point: outline[0] },
      'Clamp a side, or give more sides a "support".',
    );
  }
}
