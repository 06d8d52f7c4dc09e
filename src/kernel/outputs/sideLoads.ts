import { inputFault, type Place } from '../base/fault.ts';
import type { Work } from '../base/work.ts';
import type { Space } from '../fem/space.ts';
import { length, type Point } from '../math/plane.ts';
import { given, type Output } from './output.ts';
import { totalOf, type Sides, type Total, type Weight } from './sideTotal.ts';
import { divergenceAt } from './singular/singularity.ts';

export interface SideLoad {
  readonly kind: 'flux' | 'force';
  readonly sides: Sides;
  readonly place: Place;
  /** Without this or `about`, a force gives its magnitude. */
  readonly component?: { readonly index: number; readonly place: Place };
  /** For a moment, with the unit of length. */
  readonly about?: Point;
  readonly units?: string;
}

function labelOf({ kind, component, about }: SideLoad, components: number): string {
  if (about) return 'Moment';
  if (kind === 'flux') return 'Flux';
  return component && components > 1 ? `Force along ${'xy'[component.index]}` : 'Force';
}

/** A flux, a force or a moment on some sides. */
export function sideOutput(asked: SideLoad): Output {
  const { kind, sides, place, component, about, units } = asked;
  return function* ({ solution, singularPoints }) {
    const { onSides = {} } = solution.equation;
    if (!onSides[kind]) {
      const other = Object.keys(onSides).at(0);
      throw inputFault(`This physics has no ${kind}.`, place, other && `Ask for a "${other}".`);
    }
    const { unknowns, sign, unit, besides } = onSides[kind];
    if (about && unknowns.length !== 2)
      throw inputFault('This force is not in the plane, so it has no moment here.', place);
    if (component && component.index >= unknowns.length)
      throw inputFault(`This must be at most ${unknowns.length - 1}, but it is ${component.index}.`, component.place);

    const arms: Weight[] | undefined = about && [(_, y) => about[1] - y, (x) => x - about[0]];
    const totals: Total[] = [];
    for (const [k, unknown] of unknowns.entries())
      totals.push(yield* totalOf(solution, sides, unknown, arms?.[k] ?? (() => 1), besides));
    const factors = totals.map(({ value }, k) => {
      if (component) return component.index === k ? sign : 0;
      return about || totals.length === 1 ? sign : value / (length(totals[0].value, totals[1].value) || 1);
    });
    function* derivative(coarser: readonly Space[]): Work<Float64Array> {
      const parts: Float64Array[] = [];
      for (const total of totals) parts.push(yield* total.derivative(coarser));
      return parts[0].map((_, dof) => factors[0] * parts[0][dof] + (parts.length > 1 ? factors[1] * parts[1][dof] : 0));
    }
    const isOwn = (edge: number): boolean => sides.edges.includes(edge);
    // The infinite parts on the two hands of a jump cancel where both belong to the sides.
    const jump = singularPoints.find(({ jumpsBetween: pair }) => pair && isOwn(pair[0]) !== isOwn(pair[1]));
    return {
      value: totals.reduce((sum, { value }, k) => sum + factors[k] * value, 0),
      label: labelOf(asked, totals.length),
      unit: about ? unit && units && `${unit}·${units}` : unit,
      size: given(totals.reduce((sum, { magnitude }) => sum + magnitude, 0)),
      derivative,
      ...(jump && divergenceAt(jump)),
    };
  };
}
