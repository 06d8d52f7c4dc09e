import { inputFault } from '../../base/fault.ts';
import type { Remark } from '../../base/remark.ts';
import { toDigits } from '../../base/wording.ts';
import type { Work } from '../../base/work.ts';
import { assembleLoad } from '../../fem/assemble.ts';
import { NORMAL, productOf, type Coefficient } from '../../fem/coefficient.ts';
import { stiffnessOf } from '../../fem/energy.ts';
import { onEdges, scaled, value, type ByEntity, type Integral, type PointLoad } from '../../fem/form.ts';
import type { Space } from '../../fem/space.ts';
import { sumOf } from '../../linear/vectors.ts';
import { AXES, length, type Point } from '../../math/plane.ts';
import { Manufactured } from '../exact/manufactured.ts';
import { elasticEnergy, overArea, overVolume, STRAIN, strainsOf } from './body.ts';
import type { Body, ElasticCondition, ElasticProblem } from './problem.ts';

/** Of a bearing's force: a resultant across it of more than this is no error of the mesh. */
const LOPSIDED = 0.02;
/** Of the area: a side that faces a bearing's force by less takes none of it. */
const LEAST_FACING = 1e-6;

const along = (axis: number, over: Integral['over'], coefficients: ByEntity<Coefficient>, factor = 1): Integral => ({
  over,
  coefficients,
  products: [{ test: value(axis), factor }],
});

function pressing(pressures: ByEntity<Coefficient>): Integral[] {
  return AXES.map((axis) =>
    along(
      axis,
      'lines',
      pressures.map((pressure) => pressure && productOf(pressure, NORMAL[axis])),
      -1,
    ),
  );
}

function weightOf(problem: ElasticProblem): Integral[] {
  const { gravity } = problem;
  if (!gravity) return [];
  const coefficients = overVolume(problem, (_, { density }) => density.formula, 'not negative');
  return [
    { over: 'cells', coefficients, products: AXES.map((axis) => ({ test: value(axis), factor: gravity[axis] })) },
  ];
}

function bodyForceOf(problem: ElasticProblem): Integral[] {
  return (problem.bodyForce ?? []).map(({ formula }, axis) =>
    along(
      axis,
      'cells',
      overVolume(problem, () => formula),
    ),
  );
}

/** The work of the stress that would keep the heated body from expanding. */
function thermalLoadOf(body: Body): Integral[] {
  if (!body.materials.some(({ heating }) => heating)) return [];
  const stretches = strainsOf(body).filter((_, strain) => strain !== STRAIN.shear);
  const products = stretches.flat().map(({ operand }) => ({ test: operand }));
  return [{ over: 'cells', coefficients: overVolume(body, ({ thermal }) => thermal), products }];
}

function pressureOf(body: Body, { edges, pressure }: ElasticCondition): Integral[] {
  return pressure ? pressing(overArea(body, edges, pressure.formula)) : [];
}

/** The thermal stress on the boundary, as a pressure. The exact solution's elastic stress lacks it. */
function thermalPressure(body: Body, edges: readonly number[]): Integral[] {
  const byFace = thermalLoadOf(body).at(0)?.coefficients;
  return byFace ? pressing(onEdges(body.model, edges, ({ left }) => byFace[left])) : [];
}

function tractionOf(body: Body, { edges, traction }: ElasticCondition, exact?: Manufactured): Integral[] {
  return (traction ?? []).flatMap((part, axis) =>
    part === 'exact'
      ? [...exact!.natural(edges, [axis]), ...thermalPressure(body, edges).slice(axis, axis + 1)]
      : along(axis, 'lines', overArea(body, edges, part.formula)),
  );
}

/** The cosine between a direction and the way into the body, where that is positive. */
function facing([x, y]: Point): Coefficient {
  return {
    constant: undefined,
    fill({ pointCount, normalX, normalY }, values) {
      for (let i = 0; i < pointCount; i++) values[i] = Math.max(0, -x * normalX[i] - y * normalY[i]);
    },
  };
}

function* resultantOf(space: Space, load: readonly Integral[]): Work<Point> {
  const nodal = yield* assembleLoad([space, space], load);
  return [sumOf(nodal.subarray(0, space.size)), sumOf(nodal.subarray(space.size))];
}

/** A total force as a traction. It is scaled on the mesh, so that the mesh's own sides carry exactly that total. */
function* spreadForce(body: Body, condition: ElasticCondition, space: Space, remarks: Remark[]): Work<Integral[]> {
  const { edges, force, bearing, name } = condition;
  const size = force ? length(...force) : 0;
  if (!force || size === 0 || edges.length === 0) return [];
  const place = { path: [...condition.place.path!, 'force'] };
  const depths = overArea(body, edges, 1);
  const [area] = yield* resultantOf(space, [along(0, 'lines', depths)]);
  if (!(area > 0)) throw inputFault(`${name} lies on the axis, where there is no area to carry a force.`, place);
  if (!bearing) return AXES.map((axis) => along(axis, 'lines', depths, force[axis] / area));

  const [x, y] = [force[0] / size, force[1] / size];
  const cosine = facing([x, y]);
  const pressure = pressing(depths.map((depth) => depth && productOf(depth, cosine)));
  const [sumX, sumY] = yield* resultantOf(space, pressure);
  const [ahead, aside] = [sumX * x + sumY * y, Math.abs(sumY * x - sumX * y)];
  if (ahead <= LEAST_FACING * area) {
    const advice = 'A pin can only push. Turn the force round, or spread it evenly.';
    throw inputFault(`No part of ${name} faces this force.`, place, advice);
  }
  if (aside > LOPSIDED * ahead) {
    const across = toDigits((size * aside) / ahead, 3);
    const text = `The bearing on ${name} is not symmetric about its force, so it also pushes ${across} across it. That is right for half of a hole on a line of symmetry.`;
    remarks.push({ text });
  }
  return scaled(pressure, size / ahead);
}

/** All that loads a body. */
export class Loads {
  readonly atPoints: readonly PointLoad[];
  private readonly problem: ElasticProblem;
  /** Those that are the same on every mesh. */
  private readonly given: readonly Integral[];
  private readonly remarks: readonly Remark[];

  constructor(problem: ElasticProblem) {
    const { model, conditions, exact, derivesLoad } = problem;
    const manufactured = exact && new Manufactured(model, stiffnessOf(elasticEnergy(problem)), exact);
    const isTaken = (edge: number): boolean => conditions.some(({ edges }) => edges.includes(edge));
    const derived = derivesLoad ? manufactured!.sources(isTaken) : { load: [], remarks: [] };
    this.problem = problem;
    this.remarks = derived.remarks;
    this.given = [
      ...derived.load,
      ...weightOf(problem),
      ...bodyForceOf(problem),
      ...thermalLoadOf(problem),
      ...conditions.flatMap((own) => [...tractionOf(problem, own, manufactured), ...pressureOf(problem, own)]),
    ];
    this.atPoints = conditions.flatMap(({ at, force, place }) =>
      at && force ? AXES.map((unknown) => ({ unknown, amount: force[unknown], at, place })) : [],
    );
  }

  *on(space: Space, remarks: Remark[]): Work<Integral[]> {
    const load = [...this.given];
    remarks.push(...this.remarks);
    for (const own of this.problem.conditions) load.push(...(yield* spreadForce(this.problem, own, space, remarks)));
    return load;
  }
}
