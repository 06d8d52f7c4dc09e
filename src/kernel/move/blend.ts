import type { Work } from '../base/work.ts';
import { applyAffine, chainAffine, diagonal, IDENTITY, length, middleOfBox, type Point } from '../math/plane.ts';
import { similarityOf, type Motion } from './motion.ts';
import type { Outline } from './outline.ts';
import type { Roles } from './roles.ts';

/** A body's motions without their morphs, as one scaling and turn about its middle, and one shift. */
export interface Pose {
  readonly center: Point;
  readonly radius: number;
  /** In radians. */
  readonly angle: number;
  readonly logScale: number;
  readonly shift: Point;
}

/** The mesh is twisted as far as the motions say, in radians, up to this. Beyond, it takes the shorter way round. */
const LONGEST_TWIST = 4;
/** The blend starts flat at a wall, over this share of the body's radius or of the gap, so that layers move as one. */
const FLAT_SHARE = 0.1;

const BLENDING = { activity: 'blending' };
const NODES_PER_STRETCH = 16_384;

export function posesOf(outline: Outline, { bodies }: Roles, motions: readonly Motion[]): Pose[] {
  return bodies.map((indices, body) => {
    const box = outline.boxes[body];
    const center = middleOfBox(box);
    const own = indices.map((index) => motions[index]);
    const [x, y] = applyAffine(own.map(similarityOf).reduce(chainAffine, IDENTITY), center);
    const turn = own.reduce((sum, motion) => sum + (motion.rotate * Math.PI) / 180, 0);
    return {
      center,
      radius: diagonal(box) / 2,
      angle: Math.abs(turn) > LONGEST_TWIST ? Math.atan2(Math.sin(turn), Math.cos(turn)) : turn,
      logScale: own.reduce((sum, motion) => sum + Math.log(motion.scale), 0),
      shift: [x - center[0], y - center[1]],
    };
  });
}

/** Each body's say at a node, inversely as its distance. They add up to 1. Returns the least distance. */
function weighBodies(toBodies: readonly Float64Array[], node: number, weights: Float64Array): number {
  let near = Infinity;
  let total = 0;
  for (let body = 0; body < weights.length; body++) near = Math.min(near, toBodies[body][node]);
  for (let body = 0; body < weights.length; body++)
    total += weights[body] = toBodies[body][node] === near ? 1 : near / toBodies[body][node];
  for (let body = 0; body < weights.length; body++) weights[body] /= total;
  return near;
}

function blendNodes(
  points: Float64Array,
  outline: Outline,
  poses: readonly Pose[],
  share: number,
  first: number,
): void {
  const { toBodies, toStill } = outline;
  const weights = new Float64Array(poses.length);
  for (let node = first; node < Math.min(first + NODES_PER_STRETCH, toStill.length); node++) {
    const far = toStill[node];
    if (far === 0) continue;
    const near = weighBodies(toBodies, node, weights);
    let meanRadius = 0;
    let meanAngle = 0;
    let meanLogScale = 0;
    for (let body = 0; body < poses.length; body++) {
      meanRadius += weights[body] * poses[body].radius;
      meanAngle += weights[body] * poses[body].angle;
      meanLogScale += weights[body] * poses[body].logScale;
    }
    let shifting = share;
    let turning = share;
    if (near > 0 && far < Infinity) {
      const flat = FLAT_SHARE * Math.min(meanRadius, near + far);
      const behind = (near * near) / (near + flat);
      const across = behind + (far * far) / (far + flat);
      shifting *= 1 - behind / across;
      turning *= 1 - Math.log1p(behind / meanRadius) / Math.log1p(across / meanRadius);
    }

    const meanCos = Math.exp(turning * meanLogScale) * Math.cos(turning * meanAngle);
    const meanSin = Math.exp(turning * meanLogScale) * Math.sin(turning * meanAngle);
    const nodeX = points[2 * node];
    const nodeY = points[2 * node + 1];
    for (let body = 0; body < poses.length; body++) {
      const { center, radius, angle, logScale, shift } = poses[body];
      const x = nodeX - center[0];
      const y = nodeY - center[1];
      // The arm from a body's middle turns with that body as far as its radius, so that the two sides of a gap agree.
      // The rest turns by the mean angle, since the mean of two turned arms is shorter than either.
      const own = Math.min(1, radius / length(x, y));
      const scale = own * Math.exp(turning * logScale);
      const cos = scale * Math.cos(turning * angle) - own + (1 - own) * (meanCos - 1);
      const sin = scale * Math.sin(turning * angle) + (1 - own) * meanSin;
      points[2 * node] += weights[body] * (cos * x - sin * y + shifting * shift[0]);
      points[2 * node + 1] += weights[body] * (sin * x + cos * y + shifting * shift[1]);
    }
  }
}

/**
 * Moves each point by a part of the bodies' poses, which falls from all of `share` on a body to nothing on a side that
 * stays. The shift falls with the distance and the angle with its logarithm: either way the strain is even.
 */
export function* blend(points: Float64Array, outline: Outline, poses: readonly Pose[], share = 1): Work<Float64Array> {
  const blended = points.slice();
  for (let first = 0; first < points.length / 2; first += NODES_PER_STRETCH) {
    yield BLENDING;
    blendNodes(blended, outline, poses, share, first);
  }
  return blended;
}
