import type { Work } from '../../base/work.ts';
import { EnergyMeter, type Energy } from '../../fem/energy.ts';
import { TAKEN } from '../../fem/form.ts';
import { integrate } from '../../fem/integrate.ts';
import type { Joint } from '../../fem/joints.ts';
import { partOf, regionsBy } from '../../fem/region.ts';
import { pointArray } from '../../fem/samples.ts';
import { applyLinear, chainAffine, IDENTITY, invertAffine, type Affine } from '../../math/plane.ts';
import { NO_SIDE } from '../../mesh/incidence.ts';
import type { Sides } from '../../mesh/sides.ts';
import { ESTIMATING, type Survey } from './survey.ts';

/** Two cell sides across which a periodic solution goes on as smoothly as inside. */
export interface Seam {
  readonly side: number;
  readonly mate: number;
  readonly joint: Joint;
}

/** A corner that stands for another across seams. An offset there is turned by `turn`, and a gradient also signed. */
export interface Image {
  readonly node: number;
  readonly turn: Affine;
  readonly sign: number;
}

/** At one point: the matrix D by rows, and the loads on the test function and on its gradient. */
interface Data {
  readonly moduli: number[];
  readonly loads: number[];
}

/** Of the largest on a joint: data that differ by less are the same on both sides. */
const SAME_DATA = 1e-4;
/** In radians. */
const SAME_TURN = 1e-5;
/** The middle of each side, and last that of the cell. */
const MIDDLES = {
  triangle: Float64Array.of(0.5, 0, 0.5, 0.5, 0, 0.5, 1 / 3, 1 / 3),
  quad: Float64Array.of(0.5, 0, 1, 0.5, 0.5, 1, 0, 0.5, 0.5, 0.5),
};

const isSameTurn = (a: Affine, b: Affine): boolean => Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) <= SAME_TURN;

/** Joints tie the first unknown alone, so only its gradient is known to repeat. */
function isGradient({ strains }: Energy): boolean {
  const isSlope = ([{ operand, factor = 1 }, ...rest]: Energy['strains'][number], axis: number): boolean =>
    rest.length === 0 && factor === 1 && operand.unknown === 0 && operand.derivative === TAKEN.byX + axis;
  return strains.length === 2 && strains.every(isSlope);
}

/** The data at the `MIDDLES` of some cells. */
function* dataOf(
  { solution: { equation, form, mesh } }: Survey,
  cells: ReadonlySet<number>,
): Work<Map<number, Data[]>> {
  const { moduli } = equation.energy;
  const loads = form.load.filter(({ over, stabilises }) => over === 'cells' && !stabilises);
  const meter = new EnergyMeter(equation.energy);
  const amounts = loads.map(pointArray);
  const dataAt = (point: number): Data => ({
    moduli: [0, 1, 2, 3].map((at) =>
      moduli.reduce((sum, { matrix }, m) => sum + meter.coefficients[m][point] * matrix[at >> 1][at & 1], 0),
    ),
    loads: [TAKEN.value, TAKEN.byX, TAKEN.byY].map((taken) =>
      loads
        .flatMap(({ products }, i) =>
          products.map(({ test, factor = 1 }) => +(test.derivative === taken) * factor * amounts[i][point]),
        )
        .reduce((sum, amount) => sum + amount, 0),
    ),
  });
  const data = new Map<number, Data[]>();
  const lists = [...moduli, ...loads].map(({ coefficients }) => coefficients);
  for (const [, region] of regionsBy(mesh, 'cells', lists)) {
    const points = MIDDLES[region.block.shape === 'quad' ? 'quad' : 'triangle'];
    yield* integrate(
      partOf(region, (cell) => cells.has(region.firstCell + cell)),
      {
        activity: ESTIMATING.activity,
        degree: 0,
        rule: () => ({ dimension: 2, points, weights: new Float64Array(points.length / 2) }),
        sample(samples) {
          meter.takeModuli(samples);
          for (const [i, { coefficients }] of loads.entries()) {
            amounts[i].fill(0);
            coefficients[samples.entity]?.fill(samples, amounts[i]);
          }
        },
        add({ cells: own, firstCell, perItem }, item) {
          data.set(
            firstCell + own[item],
            Array.from({ length: perItem }, (_, q) => dataAt(item * perItem + q)),
          );
        },
      },
    );
  }
  return data;
}

/** What data have to be at the mate of a point. */
function carried({ moduli: [xx, xy, , yy], loads: [source, ...pull] }: Data, { map, sign }: Joint): Data {
  const [first, second] = [applyLinear(map, [xx, xy]), applyLinear(map, [xy, yy])];
  return {
    moduli: [0, 1].flatMap((axis) => applyLinear(map, [first[axis], second[axis]])),
    loads: [source, ...applyLinear(map, [pull[0], pull[1]])].map((amount) => sign * amount),
  };
}

/** The joined sides that are like interior edges: the domain lies beyond each, with the same material and loads. */
export function* seamsOf(survey: Survey): Work<Seam[]> {
  const { solution, sides, lineSides } = survey;
  const { left, right } = lineSides;
  const joints = isGradient(solution.equation.energy) ? (solution.form.joints ?? []) : [];
  const candidates = joints.map((joint) =>
    [...joint.lines].flatMap((line, i) => {
      const mate = joint.mates[i];
      const hasDomainBeyond = joint.isReversed[i] && right[line] === NO_SIDE && right[mate] === NO_SIDE;
      return hasDomainBeyond ? { side: left[line], mate: left[mate], joint } : [];
    }),
  );
  const cells = new Set(candidates.flat().flatMap(({ side, mate }) => [sides.cellOf(side), sides.cellOf(mate)]));
  if (cells.size === 0) return [];
  const data = yield* dataOf(survey, cells);
  const dataOn = (side: number): Data => data.get(sides.cellOf(side))![side - sides.firstOf(sides.cellOf(side))];
  return candidates.flatMap((seams) => {
    // A datum may vanish along the joint but for rounding, so its size is also taken from further in.
    const nearby = seams.flatMap(({ side }) => data.get(sides.cellOf(side))!);
    const [ofModuli, ofLoads] = (['moduli', 'loads'] as const).map((kind) =>
      nearby.reduce((most, own) => Math.max(most, ...own[kind].map(Math.abs)), 0),
    );
    return seams.filter(({ side, mate, joint }) => {
      const [wanted, found] = [carried(dataOn(side), joint), dataOn(mate)];
      return (
        wanted.moduli.every((value, i) => Math.abs(value - found.moduli[i]) <= SAME_DATA * ofModuli) &&
        wanted.loads.every((value, i) => Math.abs(value - found.loads[i]) <= SAME_DATA * ofLoads)
      );
    });
  });
}

/**
 * For each corner on a seam, the others that make up its patch. A corner is marked as on the rim where one of them is, and
 * where it is its own image, as the centre of a rotation is.
 */
export function imagesAcross(seams: readonly Seam[], sides: Sides, onRim: Uint8Array): Map<number, Image[]> {
  const steps = new Map<number, Image[]>();
  const add = (from: number, step: Image): unknown => steps.set(from, [...(steps.get(from) ?? []), step]);
  for (const { side, mate, joint } of seams) {
    for (const [own, other] of [
      [sides.starts[side], sides.endOf(mate)],
      [sides.endOf(side), sides.starts[mate]],
    ]) {
      add(own, { node: other, turn: invertAffine(joint.map), sign: joint.sign });
      add(other, { node: own, turn: joint.map, sign: joint.sign });
    }
  }
  const images = new Map<number, Image[]>();
  for (const centre of steps.keys()) {
    const found: Image[] = [{ node: centre, turn: IDENTITY, sign: 1 }];
    for (const image of found) {
      onRim[centre] ||= onRim[image.node];
      for (const step of steps.get(image.node)!) {
        const reached = { node: step.node, turn: chainAffine(step.turn, image.turn), sign: step.sign * image.sign };
        const known = found.find(({ node }) => node === step.node);
        if (!known) found.push(reached);
        else if (known.sign !== reached.sign || !isSameTurn(known.turn, reached.turn)) onRim[centre] = 1;
      }
    }
    images.set(centre, found.slice(1));
  }
  return images;
}
