import type { Work } from '../../base/work.ts';
import { coefficientOf, Datum, productOf, type Coefficient } from '../../fem/coefficient.ts';
import { overCells, overEdges, TAKEN, value, type Integral } from '../../fem/form.ts';
import { integrate } from '../../fem/integrate.ts';
import { splitRegion, type Region } from '../../fem/region.ts';
import { pointArray } from '../../fem/samples.ts';
import { formulaOf } from '../../math/expression/compile.ts';
import type { Reading, Solution } from '../equation.ts';
import { lawOf } from './body.ts';
import { Interaction, OPERANDS } from './interaction.ts';
import type { ElasticProblem } from './problem.ts';
import type { CrackMode, Tip } from './tips.ts';

/** Tighter than for a load: a rigid turn of the part must cancel out of the integral. */
const RESOLVED = { order: 3, tolerance: 1e-4 };

type Fill = Coefficient['fill'];

function* integralOf(regions: readonly Region[], fill: Fill): Work<number> {
  const values = pointArray();
  let total = 0;
  for (const region of regions) {
    yield* integrate(region, {
      activity: 'measuring',
      degree: 2 * RESOLVED.order + 2,
      steep: { values: [values], ...RESOLVED },
      sample: (samples) => fill(samples, values),
      add({ perItem, weights }, item) {
        for (let i = item * perItem, end = i + perItem; i < end; i++) total += weights[i] * values[i];
      },
    });
  }
  return total;
}

/** ∫ f·w q and ∮ t·w q, for the loads and for what heat adds to them. */
function* workOfLoads(problem: ElasticProblem, load: readonly Integral[], tip: Tip, own: Interaction): Work<number> {
  const law = lawOf(problem.idealisation, problem.materials[tip.face]);
  const [depth, thermal] = [new Datum(law.depth), new Datum(law.thermal)];
  const { q, field } = own;
  const [first, second] = [pointArray(), pointArray()];
  let total = 0;
  for (const { over, coefficients, products } of load) {
    const forces = products.filter(({ test }) => test.derivative === TAKEN.value);
    if (forces.length === 0) continue;
    for (const [coefficient, region] of own.regions(over).flatMap((all) => splitRegion(all, coefficients))) {
      total += yield* integralOf([region], (samples, out) => {
        own.sampleField(samples, over);
        coefficient.fill(samples, first);
        depth.fill(samples, second);
        out.fill(0);
        for (const { test, factor = 1 } of forces) {
          const w = field.advance[test.unknown];
          for (let i = 0; i < samples.pointCount; i++) out[i] += (factor * first[i] * w[i] * q[i]) / second[i];
        }
      });
    }
  }
  if (thermal.constant === 0) return total;
  total += yield* integralOf(own.regions('lines'), own.pressing(thermal));
  if (thermal.constant !== undefined) return total;
  const [wx, wy] = field.advance;
  total += yield* integralOf(own.regions('cells'), (samples, out) => {
    own.sampleField(samples, 'cells');
    thermal.fillWithGradient(samples, out, first, second);
    for (let i = 0; i < samples.pointCount; i++) out[i] = -(first[i] * wx[i] + second[i] * wy[i]) * q[i];
  });
  return total;
}

/** The stress intensity factor of one mode, at a tip in uniform material. */
export function* intensityAt(
  problem: ElasticProblem,
  { unknowns, form }: Pick<Solution, 'unknowns' | 'form'>,
  tip: Tip,
  mode: CrackMode,
): Work<Reading> {
  if (!tip.modes.includes(mode)) return { value: 0, derivative: { load: [] } };
  const own = new Interaction(problem, tip, mode, unknowns[0].space);
  const { toFactor, factors, isRound } = own;
  const operands = isRound ? OPERANDS : OPERANDS.slice(0, -1);
  const taken = pointArray();
  let integral = yield* integralOf(own.regions('cells', !isRound), (samples, out) => {
    own.sampleCells(samples);
    out.fill(0);
    for (const [k, { unknown, derivative }] of operands.entries()) {
      samples.operandOf(unknowns[unknown], derivative, taken);
      for (let i = 0; i < samples.pointCount; i++) out[i] += factors[k][i] * taken[i];
    }
  });
  const load = operands.map((test, k): Integral => {
    const fill: Fill = (samples, out) => {
      own.sampleCells(samples);
      out.set(factors[k]);
    };
    // An error bar needs few digits, so no cell is subdivided for the derivative.
    const coefficient = { constant: undefined, degree: RESOLVED.order, fill };
    return overCells(problem.model, coefficient, [{ test, factor: toFactor }]);
  });
  if (isRound) {
    const hoop = new Datum(formulaOf('lambda / x', { lambda: own.lambda }));
    integral += yield* integralOf(own.regions('lines'), own.pressing(productOf(hoop, coefficientOf(unknowns[0]))));
    const coefficient = { constant: undefined, fill: own.pressing(hoop) };
    load.push(overEdges(problem.model, tip.faces, coefficient, [{ test: value(0), factor: toFactor }]));
  }
  return { value: toFactor * (integral - (yield* workOfLoads(problem, form.load, tip, own))), derivative: { load } };
}
