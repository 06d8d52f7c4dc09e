import { inputFault } from '../../base/fault.ts';
import type { Remark } from '../../base/remark.ts';
import { pointText } from '../../base/wording.ts';
import type { Work } from '../../base/work.ts';
import { domainArea } from '../../geometry/model.ts';
import { diagonal, distance, type Point } from '../../math/plane.ts';
import type { Reading, Solution } from '../equation.ts';
import { lawOf } from './body.ts';
import { intensityAt } from './intensity.ts';
import type { ElasticProblem, ElasticUnits } from './problem.ts';
import { crackTips, type CrackMode, type Tip } from './tips.ts';

/** Of the model's diagonal: a point this near a tip names it, however small the tip's disc. */
const AT_TIP = 1e-4;
const MOST_LISTED = 4;
/** Of the factor that the mean stress would give: one that is less negative may be the error of a zero. */
const CLOSING = 0.01;
const CLOSED = 'The load closes this crack: KI is negative. There is no contact, so its faces pass through each other.';

type Results = NonNullable<Solution['results']>;

/** Why no factor can be given at a tip, where none can. */
function obstacleAt({ materials, model }: ElasticProblem, tip: Tip): string | undefined {
  const { young, poissonRatio, thickness } = materials[tip.face];
  if ([young, poissonRatio, thickness].some(({ constant }) => constant === undefined))
    return 'its stiffness or thickness varies from point to point';
  return tip.radius > model.tolerance ? undefined : 'it lies on an interface, or under a condition at a point';
}

/** The stress intensity factors of a problem's cracks. */
export class CrackReadings {
  readonly remarks: readonly Remark[];
  private readonly problem: ElasticProblem;
  private readonly tips: readonly Tip[];
  private readonly unit?: string;

  constructor(problem: ElasticProblem, units?: ElasticUnits) {
    this.problem = problem;
    this.tips = crackTips(problem);
    this.unit = units && `${units.stress}·√${units.length}`;
    this.remarks = this.tips.flatMap((tip) => {
      const obstacle = obstacleAt(problem, tip);
      return obstacle
        ? { text: `This crack’s tip gets no intensity factors, since ${obstacle}.`, point: tip.point }
        : [];
    });
  }

  /** Named `KI` and `KII`, with the tip's number from the left where there are several. */
  *all(solution: Pick<Solution, 'unknowns' | 'form' | 'energy'>, remarks: Remark[]): Work<Results> {
    const { problem, tips, unit } = this;
    const results: Results[number][] = [];
    for (const [index, tip] of tips.entries()) {
      for (const mode of obstacleAt(problem, tip) ? [] : tip.modes) {
        const symbol = `K${'I'.repeat(mode)}`;
        const name = tips.length > 1 ? `${symbol}_${index + 1}` : symbol;
        const label = `${symbol} at ${this.placeOf(tip)}`;
        const reading = yield* intensityAt(problem, solution, tip, mode);
        results.push({ name, label, unit, ...reading });
        if (mode === 1 && reading.value < -CLOSING * this.scaleOf(tip, solution.energy))
          remarks.push({ text: CLOSED, point: tip.point });
      }
    }
    return results;
  }

  *near(solution: Solution, point: Point, mode: CrackMode): Work<Reading> {
    const { problem, tips } = this;
    const nearest = tips.toSorted((a, b) => distance(a.point, point) - distance(b.point, point));
    const tip = nearest.at(0);
    if (!tip || distance(tip.point, point) > Math.max(tip.radius, AT_TIP * diagonal(problem.model.box))) {
      const advice = tip
        ? `The nearest: ${nearest
            .slice(0, MOST_LISTED)
            .map((own) => this.placeOf(own))
            .join(', ')}.`
        : 'Give a line the mode "crack", or end a support along a line of symmetry.';
      throw inputFault('No crack has its tip at this point.', { point }, advice);
    }
    const obstacle = obstacleAt(problem, tip);
    if (obstacle) throw inputFault(`This tip has no intensity factors, since ${obstacle}.`, { point: tip.point });
    return yield* intensityAt(problem, solution, tip, mode);
  }

  private scaleOf({ face, point, radius }: Tip, energy: number): number {
    const { model, idealisation, materials } = this.problem;
    const depth = lawOf(idealisation, materials[face]).depth.at(...point);
    const volume = depth * domainArea(model);
    return Math.sqrt((energy / volume) * materials[face].young.constant! * radius);
  }

  private placeOf({ point }: Tip): string {
    return pointText(point, diagonal(this.problem.model.box));
  }
}
