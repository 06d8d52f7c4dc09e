import { chordsOfModel } from '../../geometry/chords.ts';
import { axisAcross } from '../../geometry/measure.ts';
import { NO_FACE } from '../../geometry/model.ts';
import { sectorsAtCorners } from '../../geometry/sectors.ts';
import { departure, endsAtCorners } from '../../geometry/smoothSide.ts';
import { AXES, distance, distanceToSegment, length, type Point } from '../../math/plane.ts';
import type { ElasticCondition, ElasticProblem } from './problem.ts';
import { isSupport } from './supports.ts';

/** In radians: sides that turn by less go straight on, or lie on one another. */
const STRAIGHT = 1e-3;
/** Of the way to the nearest other feature. */
const CLEAR_SHARE = 0.9;
/** In radians: how far a curved crack may turn within the disc. The fields that it is compared with are a straight one's. */
const MOST_TURN = 0.01;

export type CrackMode = 1 | 2;

export interface Tip {
  readonly point: Point;
  /** The unit vector along which the crack would grow. */
  readonly ahead: Point;
  /** The edges that are the crack's faces: one where the model is cut along the crack's line. */
  readonly faces: readonly number[];
  /** A half model has only the mode of its symmetry. */
  readonly modes: readonly CrackMode[];
  /** Of a disc round the tip that holds one material, and no side but the crack and its line. */
  readonly radius: number;
  /** Of the crack, positive where it bends to the left on its way back from the tip. */
  readonly bend: number;
  /** One of the model's faces at the tip. */
  readonly face: number;
}

/** The mode that a support on the line ahead of a crack stands for: symmetry opens it, and antisymmetry shears it. */
function modeHeldBy({ model }: ElasticProblem, edge: number, condition?: ElasticCondition): CrackMode | undefined {
  if (!condition || model.edges[edge].curve.kind !== 'line') return undefined;
  if (condition.sliding) return 1;
  const across = axisAcross(model, edge);
  const held = AXES.filter((axis) => condition.displacement?.[axis]);
  if (across === undefined || held.length !== 1 || condition.displacement![held[0]]!.constant === undefined)
    return undefined;
  return held[0] === across ? 1 : 2;
}

function clearance(
  problem: ElasticProblem,
  corner: number,
  own: readonly number[],
  matters: (edge: number) => boolean,
) {
  const { model, conditions } = problem;
  const point = model.corners[corner];
  const ends = own.flatMap((edge) => [model.edges[edge].start, model.edges[edge].end]).filter((end) => end !== corner);
  const points = [...ends.map((end) => model.corners[end]), ...conditions.flatMap(({ at }) => (at ? [at] : []))];
  let nearest = Math.min(...points.map((other) => distance(point, other)));
  for (const { span, a, b, bulge } of chordsOfModel(model)) {
    if (own.includes(span) || !matters(span)) continue;
    const away = distanceToSegment(...point, ...a, ...b);
    nearest = Math.min(nearest, Math.max(away / 2, away - bulge));
  }
  return nearest;
}

/**
 * The tips of cracks: where the outline turns right back between two unsupported faces, and where a free side goes
 * straight on from one that is held as on a line of symmetry.
 */
export function crackTips(problem: ElasticProblem): Tip[] {
  const { model, conditions, materials } = problem;
  const { edges } = model;
  const conditionOn = new Map(conditions.flatMap((own) => own.edges.map((edge) => [edge, own] as const)));
  const isFree = (edge: number): boolean => !conditionOn.has(edge) || !isSupport(conditionOn.get(edge)!);
  const matters = (edge: number): boolean =>
    edges[edge].right === NO_FACE ||
    conditionOn.has(edge) ||
    materials[edges[edge].left] !== materials[edges[edge].right];

  const sectors = sectorsAtCorners(model);
  const tips = endsAtCorners(model).flatMap((all, corner): Tip[] => {
    const ends = all
      .filter(({ edge }) => edges[edge].right === NO_FACE)
      .sort((a, b) => +isFree(b.edge) - +isFree(a.edge));
    if (ends.length !== 2 || ends[0].edge === ends[1].edge || !isFree(ends[0].edge)) return [];
    const own = ends.map(({ edge }) => edge);
    const crack = departure(edges[own[0]], ends[0].end);
    const angle = sectors[corner].reduce((sum, sector) => sum + sector.angle, 0);
    const held =
      Math.abs(angle - Math.PI) < STRAIGHT ? modeHeldBy(problem, own[1], conditionOn.get(own[1])) : undefined;
    const isWhole = angle > 2 * Math.PI - STRAIGHT && isFree(own[1]);
    if (!isWhole && !(held && edges[own[0]].curve.kind === 'line')) return [];
    const size = length(...crack.heading);
    return [
      {
        point: model.corners[corner],
        ahead: [-crack.heading[0] / size, -crack.heading[1] / size],
        faces: isWhole ? own : [own[0]],
        modes: isWhole ? [1, 2] : [held!],
        radius: Math.min(CLEAR_SHARE * clearance(problem, corner, own, matters), MOST_TURN / Math.abs(crack.bend)),
        bend: crack.bend,
        face: edges[own[0]].left,
      },
    ];
  });
  return tips.sort((a, b) => a.point[0] - b.point[0] || a.point[1] - b.point[1]);
}
