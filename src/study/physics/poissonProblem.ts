import { Datum } from '../../kernel/fem/coefficient.ts';
import type { Equation } from '../../kernel/physics/equation.ts';
import { poissonEquation } from '../../kernel/physics/poisson.ts';
import type { Condition } from '../../kernel/physics/poissonProblem.ts';
import type { PoissonOptions } from './poisson.ts';
import { byFace, edgesNamed, onEveryFace, ZERO } from './resolve.ts';
import type { Setting } from './row.ts';

export function poissonOf(physics: PoissonOptions, setting: Setting): Equation {
  const { model } = setting;
  const coefficients = onEveryFace(physics.coefficient, setting, 'coefficient', 'positive');
  const sources = byFace(physics.source, setting).map((datum) => datum ?? ZERO);

  const sides = model.edges.map((): Condition | undefined => undefined);
  const conditions = physics.conditions.map(
    ({ on, at, value, flux, transfer, ambient, periodic, anti, jump = 0 }, index) => {
      const condition: Condition = {
        at,
        value: value && new Datum(value),
        flux: flux && new Datum(flux),
        transfer: transfer && new Datum(transfer, 'not negative'),
        ambient: ambient && new Datum(ambient),
        periodic: periodic && { match: { type: 'match', on: on!, with: periodic }, sign: anti ? -1 : 1, jump },
        place: { path: ['physics', 'conditions', index] },
      };
      for (const named of [on, periodic])
        for (const edge of named ? edgesNamed(named, setting) : []) sides[edge] = condition;
      return condition;
    },
  );
  const exact = physics.exact && new Datum(physics.exact);
  return poissonEquation({ model, order: physics.order, coefficients, sources, conditions, sides, exact });
}
