// Shapes about the origin, each as a study has it (`keys`) and as the oracle has it (`pieces`).

import { arc, cubic, line, periodicSpline, polar, ring } from './pieces.mjs';

const TURN = 2 * Math.PI;
const ORIGIN = [0, 0];

export const circle = (radius) => ({
  keys: { type: 'circle', center: ORIGIN, radius },
  pieces: [arc(ORIGIN, [radius, radius], 0, TURN)],
});

const ellipse = (radii) => ({ keys: { type: 'ellipse', radii }, pieces: [arc(ORIGIN, radii, 0, TURN)] });
const polygon = (points) => ({ keys: { type: 'polygon', points }, pieces: ring(points) });
const path = (words, pieces) => ({ keys: { type: 'path', d: `${words.flat(3).join(' ')} Z` }, pieces });

const cornersOf = (x, y) => [
  [-x, -y],
  [x, -y],
  [x, y],
  [-x, y],
];
const rectangle = (x, y) => ({
  keys: { type: 'rectangle', from: [-x, -y], to: [x, y] },
  pieces: ring(cornersOf(x, y)),
});

/** A rectangle with round corners; a slot where the radius is its half height. */
function rounded(x, y, radius) {
  const centres = cornersOf(x - radius, y - radius);
  const arcs = centres.map((centre, i) => arc(centre, [radius, radius], ((i + 2) * TURN) / 4, ((i + 3) * TURN) / 4));
  return path(
    arcs.map((own, i) => [i === 0 ? 'M' : 'L', own(0), 'A', radius, radius, 0, 0, 1, own(1)]),
    arcs.flatMap((own, i) => [own, line(own(1), arcs[(i + 1) % 4](0))]),
  );
}

/** The area between two arcs over one chord, which turn by twice these angles. */
function crescent(half, angles) {
  const arcs = angles.map((angle, i) => {
    const [radius, sense] = [half / Math.sin(angle), i === 0 ? 1 : -1];
    return {
      radius,
      piece: arc([0, -radius * Math.cos(angle)], [radius, radius], TURN / 4 - sense * angle, TURN / 4 + sense * angle),
    };
  });
  return path(
    ['M', half, 0, arcs.map(({ radius }, i) => ['A', radius, radius, 0, 0, 1 - i, i === 0 ? -half : half, 0])],
    arcs.map(({ piece }) => piece),
  );
}

/** A circle as arcs that start anywhere, or as the four cubics that drawing programs save for it. */
function respelledCircle(radius, { between, whole, toss }) {
  const [start, count] = [between(0, TURN), whole(3, 5)];
  if (toss()) {
    const stops = Array.from({ length: count + 1 }, (_, i) => polar(radius, start + ((i % count) * TURN) / count));
    return path(['M', stops[0], stops.slice(1).map((to) => ['A', radius, radius, 0, 0, 1, to])], circle(radius).pieces);
  }
  const handle = (radius * 4 * (Math.SQRT2 - 1)) / 3;
  const quarters = [
    [
      [radius, 0],
      [radius, handle],
      [handle, radius],
      [0, radius],
    ],
  ];
  while (quarters.length < 4) quarters.push(quarters.at(-1).map(([x, y]) => [-y, x]));
  return path(
    ['M', radius, 0, quarters.map((own) => ['C', own.slice(1)])],
    quarters.map((own) => cubic(...own)),
  );
}

/** The same outline in other words, where there are any. */
export function respelled(shape, random) {
  const { type, radius, to, points } = shape.keys;
  if (type === 'circle') return respelledCircle(radius, random);
  if (type === 'rectangle') return polygon(cornersOf(...to));
  return type === 'polygon' ? polygon(points.toReversed()) : shape;
}

function star({ between, whole }, least) {
  const count = whole(3, 8);
  return Array.from({ length: count }, (_, i) => polar(between(least, 0.5), (TURN * (i + between(-0.3, 0.3))) / count));
}

const scattered = ({ between }, count) => Array.from({ length: count }, () => [between(-0.5, 0.5), between(-0.5, 0.5)]);

export const PLAIN = [
  ({ between }) => circle(between(0.1, 0.5)),
  ({ whole }) => circle(whole(1, 5) / 10),
  ({ between }) => ellipse([between(0.2, 0.5), between(0.05, 0.4)]),
  ({ between }) => rectangle(between(0.1, 0.5), between(0.1, 0.5)),
  ({ whole }) => rectangle(whole(1, 5) / 10, whole(1, 5) / 10),
  (random) => polygon(star(random, 0.1)),
  (random) => polygon(scattered(random, random.whole(4, 6))),
  (random) => {
    const points = star(random, 0.25);
    return { keys: { type: 'spline', points }, pieces: periodicSpline(points) };
  },
  ({ between, toss }) => {
    const y = between(0.1, 0.3);
    return rounded(between(0.3, 0.5), y, toss() ? y : between(0.1, 0.9) * y);
  },
  (random) => {
    const [a, b, c, d, e, f] = scattered(random, 6);
    return path(['M', a, 'C', b, c, d, 'C', e, f, a], [cubic(a, b, c, d), cubic(d, e, f, a)]);
  },
];

/** Each takes a width as well. */
export const SLIVERS = [
  ({ between }, width) => rectangle(between(0.1, 0.6), width / 2),
  ({ between }, width) => ellipse([between(0.1, 0.6), width / 2]),
  (_, width) => circle(width / 2),
  (_, width) =>
    polygon([
      [-0.4, 0],
      [0.4, 0],
      [0.4, width],
    ]),
  ({ between }, width) =>
    polygon([
      [-0.4, 0],
      [0.4, 0],
      [between(-0.3, 0.3), width],
    ]),
  ({ between }, width) =>
    polygon([
      [-0.3, -0.3],
      [0.3, -0.3],
      [0.3, 0],
      [between(-0.2, 0.2), 0],
      [0.3, width],
      [0, 0.3],
    ]),
  ({ between }, width) => rounded(between(0.1, 0.5), between(0.1, 0.5), width),
  ({ between }, width) => {
    const angle = between(0.3, 1.2);
    return crescent(between(0.1, 0.4), [angle + width, angle]);
  },
];
