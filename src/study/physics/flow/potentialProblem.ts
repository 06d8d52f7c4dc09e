import { Datum } from '../../../kernel/fem/coefficient.ts';
import { direction, distance, type Point } from '../../../kernel/math/plane.ts';
import type { Equation } from '../../../kernel/physics/equation.ts';
import { potentialEquation } from '../../../kernel/physics/potential/equation.ts';
import { between, chordLineOf, wingsOf } from '../../../kernel/physics/potential/wings.ts';
import type { PotentialFlowOptions } from './potentialFlow.ts';
import type { Setting } from '../row.ts';

export function potentialFlowOf(options: PotentialFlowOptions, { model, groups }: Setting): Equation {
  const { angle, speed, order, exact } = options;
  const stream = direction(angle);
  const { wings, remarks } = wingsOf(model, groups, stream);
  const [leading, trailing] = chordLineOf(wings);
  const extent = distance(leading, trailing);
  const chord = options.chord ?? extent;
  const origin = options.about ?? between(leading, trailing, chord / extent / 4);
  const velocity: Point = [speed * stream[0], speed * stream[1]];
  return potentialEquation({ model, order, velocity, wings, chord, origin, exact: exact && new Datum(exact) }, remarks);
}
