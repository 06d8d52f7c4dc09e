// Seeded drawings whose shapes touch, coincide or all but do, at any scale and far from the origin.

import { generator } from '../random.mjs';
import { areaOf } from './area.mjs';
import { after, frameAt, plus, polar, posed } from './pieces.mjs';
import { circle, PLAIN, respelled, SLIVERS } from './shapes.mjs';

const STILL = { scale: 1, turn: 0, shift: [0, 0] };
const MODES = [
  'add',
  'add',
  'add',
  'subtract',
  'subtract',
  'subtract',
  'subtract',
  'intersect',
  'region',
  'region',
  'crack',
];
/** A drawing that leaves less than this has nothing to mesh, and is drawn again. */
const LEAST_AREA = 1e-6;
const ANY_GAP = [1e-16, 1e-3];
/** Points merge within a billionth, and gaps of about that are the hardest. */
const ABOUT_THE_TOLERANCE = [1e-10, 1e-7];

const piecesOf = ({ pieces, pose }) => pieces.map((piece) => (t) => posed(pose, piece(t)));

/** Exactly 0, or of either sign and any magnitude in a range. */
const gapOf = ({ between, scale, toss, gaps }) => (between(0, 1) < 0.25 ? 0 : (toss() ? 1 : -1) * scale(...gaps));

/** A corner, a middle, or any point of an outline. */
function spotOn(pieces, { pick, between }) {
  const long = pieces.filter((piece) => String(piece(0)) !== String(piece(0.5)));
  return frameAt(pick(long), pick([0, 0.5, between(0, 1), between(0, 1)]));
}

/** Moves a shape until a point of its outline lies a gap from one of another's, along it or else at any angle. */
function against(shape, other, random, isTangent) {
  const [own, target] = [spotOn(shape.pieces, random), random.hub ?? spotOn(piecesOf(other), random)];
  const tilt = isTangent
    ? random.pick([0, Math.PI]) + random.pick([0, 0, gapOf(random)])
    : random.between(0, 2 * Math.PI);
  const turn = target.heading - own.heading + tilt;
  const place = plus(target.point, polar(gapOf(random), target.heading + Math.PI / 2));
  return { ...shape, pose: { scale: 1, turn, shift: plus(place, posed({ ...STILL, turn }, own.point), -1) } };
}

const plain = (random) => random.pick(PLAIN)(random);
const sliver = (random) => random.pick(SLIVERS)(random, random.scale(1e-12, 1e-2));

/** Ways to place a further shape, given an earlier one. */
const RELATIONS = {
  tangent: (other, random) => against(plain(random), other, random, true),
  touching: (other, random) => against(plain(random), other, random, false),
  sliver: (other, random) => against(sliver(random), other, random, random.toss()),
  coincident(other, random) {
    const gap = gapOf(random);
    const nudge = random.pick([{ scale: 1 + gap }, { turn: gap }, { shift: polar(gap, random.pick([0, 1])) }]);
    return { ...(random.toss() ? respelled(other, random) : other), pose: after(other.pose, { ...STILL, ...nudge }) };
  },
  osculating(other, random) {
    const { point, heading, curvature } = random.hub ?? spotOn(piecesOf(other), random);
    const radius = Math.abs(curvature) > 1 && Math.abs(curvature) < 100 ? 1 / curvature : 0.3;
    const shift = plus(point, polar(radius + gapOf(random), heading + Math.PI / 2));
    return { ...circle(Math.abs(radius)), pose: { ...STILL, shift } };
  },
  lattice(_, random) {
    const shift = [0, 1].map(() => random.whole(-4, 4) / 10 + random.pick([0, gapOf(random)]));
    return { ...random.pick([PLAIN[1], PLAIN[4]])(random), pose: { ...STILL, shift } };
  },
};

/** A shape of a study. Its pose goes into its own numbers where it is `isBaked` and they can take it. */
function written({ keys, mode }, pose, isBaked) {
  if (isBaked && keys.points) return { ...keys, mode, points: keys.points.map((point) => posed(pose, point)) };
  if (isBaked && keys.radius) return { ...keys, mode, center: pose.shift, radius: pose.scale * keys.radius };
  return { ...keys, mode, scale: pose.scale, rotate: (180 * pose.turn) / Math.PI, translate: pose.shift };
}

/**
 * A study of two to eight shapes, about `scale` across and `remoteness` times that from the origin, with its outlines and
 * their area at the scale of 1. In every fourth the shapes crowd round one point, the hub.
 */
export function nastyDrawing(seed) {
  const isCrowded = seed % 4 === 3;
  const random = { ...generator(seed), gaps: isCrowded ? ABOUT_THE_TOLERANCE : ANY_GAP };
  const { pick, between, whole, toss } = random;
  for (;;) {
    const shapes = [{ ...(between(0, 1) < 0.1 ? sliver(random) : plain(random)), pose: STILL, mode: 'add' }];
    if (isCrowded) random.hub = spotOn(shapes[0].pieces, random);
    const relations = Array.from({ length: isCrowded ? whole(3, 7) : whole(1, 5) }, () =>
      pick(['tangent', ...Object.keys(RELATIONS)]),
    );
    for (const name of relations) shapes.push({ ...RELATIONS[name](pick(shapes), random), mode: pick(MODES) });
    const outlines = shapes.map((shape) => ({ mode: shape.mode, pieces: piecesOf(shape) }));
    const area = areaOf(outlines);
    if (!(area > LEAST_AREA)) continue;
    const [scale, remoteness] = [random.scale(1e-6, 1e6), toss() ? 0 : random.scale(1, 1e7)];
    const view = {
      scale,
      turn: pick([0, 0, between(0, 2 * Math.PI)]),
      shift: polar(scale * remoteness, between(0, 7)),
    };
    const geometry = shapes.map((shape) => written(shape, after(view, shape.pose), toss()));
    const study = { version: 1, title: `Seed ${seed}: ${relations.join(', ')}`, geometry, steps: [{ type: 'mesh' }] };
    return { study, outlines, area, scale, remoteness };
  }
}
