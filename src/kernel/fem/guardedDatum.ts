import { inputFault } from '../base/fault.ts';
import { toDigits } from '../base/wording.ts';
import type { Formula } from '../math/formula.ts';
import { Datum } from './coefficient.ts';
import { pointArray, type Samples } from './samples.ts';

/** What the user's own data must keep to, said in their terms. The fault is at the place of `margin`. */
export interface Guard {
  /** More than 0 wherever the data can be used. */
  readonly margin: Formula;
  readonly reason: (margin: number) => string;
}

const LOW_DEGREE = 3;

export function positive(margin: Formula): Guard {
  return { margin, reason: (value) => `This must be more than 0, but here it is ${toDigits(value)}.` };
}

function refuse({ margin, reason }: Guard, value: number, point?: number[]): never {
  throw inputFault(Number.isNaN(value) ? 'The value is not a number here.' : reason(value), { ...margin.place, point });
}

/** A datum that is made of the user's, as by a change of units or of axes. Wherever it is integrated, those are checked. */
export class GuardedDatum extends Datum {
  /** A low polynomial with nothing to check gets its exact rule, and no cell is subdivided for it. */
  readonly degree: number | undefined;
  private readonly guards: readonly Guard[];
  private readonly margins = pointArray();

  constructor(formula: Formula, guards: readonly Guard[] = []) {
    super(formula);
    for (const guard of guards) if (guard.margin.constant! <= 0) refuse(guard, guard.margin.constant!);
    this.guards = guards.filter(({ margin }) => margin.constant === undefined);
    const { degree = Infinity } = formula;
    this.degree = this.guards.length === 0 && degree <= LOW_DEGREE ? degree : undefined;
  }

  override fill(samples: Samples, values: Float64Array): void {
    const { pointCount, x, y } = samples;
    const { margins } = this;
    for (const guard of this.guards) {
      guard.margin.over(pointCount, x, y, margins);
      for (let i = 0; i < pointCount; i++) if (!(margins[i] > 0)) refuse(guard, margins[i], [x[i], y[i]]);
    }
    super.fill(samples, values);
  }
}
