// Seeded studies that are hard on boundary layers: stars, gears, slots and bodies that nearly touch.

import { generator } from './random.mjs';

const polar = (radius, turns) => [radius * Math.cos(2 * Math.PI * turns), radius * Math.sin(2 * Math.PI * turns)];

/** Each gives bodies about 1 in radius. */
const KINDS = {
  star({ between, whole, toss }) {
    const arms = whole(3, 7);
    const points = Array.from({ length: 2 * arms }, (_, i) =>
      polar(i % 2 ? between(0.2, 0.55) : between(0.7, 1.1), (i + between(-0.25, 0.25)) / (2 * arms)),
    );
    return [{ type: toss() ? 'polygon' : 'spline', points }];
  },
  gear({ between, whole }) {
    const [teeth, root, land] = [whole(4, 9), between(0.6, 0.85), between(0.15, 0.4)];
    const flank = between(0, 0.45 - land / 2);
    const tooth = (i) =>
      [-land / 2 - flank, -land / 2, land / 2, land / 2 + flank].map((at, k) =>
        polar(k % 3 ? 1 : root, (i + at) / teeth).join(' '),
      );
    const d = Array.from({ length: teeth }, (_, i) => {
      const [a, b, c, e] = tooth(i);
      return `${i ? '' : `M ${a} `}L ${b} A 1 1 0 0 1 ${c} L ${e} A ${root} ${root} 0 0 1 ${tooth((i + 1) % teeth)[0]}`;
    });
    return [{ type: 'path', d: `${d.join(' ')} Z` }];
  },
  slot({ between, whole, scale, toss }) {
    const slots = whole(1, 3);
    const cuts = Array.from({ length: slots }, (_, i) => {
      const [x, half, bottom] = [0.6 - (1.2 * (i + 0.5)) / slots, scale(0.005, 0.12), between(-0.3, 0.3)];
      const end = toss() ? `A ${half} ${half} 0 0 0` : 'L';
      return `L ${x + half} 0.6 L ${x + half} ${bottom} ${end} ${x - half} ${bottom} L ${x - half} 0.6`;
    });
    return [
      { type: 'path', d: `M -0.9 -0.6 L 0.9 -0.6 L 0.9 0.6 ${cuts.join(' ')} L -0.9 0.6 Z`, rotate: between(0, 360) },
    ];
  },
  pair({ between, scale, whole }) {
    const [gap, radius, rotate] = [scale(1e-4, 0.1), between(0.2, 0.6), between(0, 360)];
    const others = [
      { type: 'ellipse', center: [gap + 0.5, 0], radii: [0.5, between(0.1, 0.7)] },
      { type: 'rectangle', from: [gap, -between(0.1, 0.5)], to: [0.8, between(0.1, 0.5)] },
      {
        type: 'polygon',
        points: [
          [gap, 0],
          [0.9, -between(0.1, 0.5)],
          [0.8, between(0.1, 0.5)],
        ],
      },
      { type: 'naca', code: '0015', translate: [gap, 0] },
    ];
    const other = others[whole(0, 3)];
    const turn = other.translate ? 0 : rotate;
    return [
      { type: 'circle', center: [-radius, 0], radius, rotate: turn },
      { ...other, rotate: turn },
    ];
  },
};

/** The study of one seed: layers through the whole domain, then cubic cells. */
export function randomWallStudy(seed) {
  const random = generator(seed);
  const kind = Object.keys(KINDS)[seed % 4];
  const bodies = KINDS[kind](random).map((body, i) => ({ name: `body${i}`, ...body }));
  const isInward = bodies.length === 1 && random.toss();
  const reach = random.scale(2, 50);
  const air = random.toss()
    ? { type: 'circle', radius: reach }
    : { type: 'rectangle', from: [-reach, -reach], to: [1.5 * reach, reach] };
  return {
    version: 1,
    title: `${kind} ${seed}, ${isInward ? 'inward' : 'outward'}`,
    geometry: isInward ? bodies : [{ name: 'air', ...air }, ...bodies.map((body) => ({ ...body, mode: 'subtract' }))],
    steps: [
      {
        type: 'layers',
        walls: bodies.map((body) => body.name),
        firstHeight: random.scale(1e-7, 1e-2),
        growth: random.between(1.1, 1.5),
        cells: random.toss() ? 'mixed' : 'triangle',
      },
      { type: 'curve', order: 3 },
    ],
  };
}
