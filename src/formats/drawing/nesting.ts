import { boxOf, indexBoxes, type Chord } from '../../kernel/geometry/chords.ts';
import { boxAround, distanceToSegment, type Box, type Point } from '../../kernel/math/plane.ts';
import { orientation } from '../../kernel/math/predicates.ts';
import type { Chain } from './drawing.ts';
import { chordsOfTraces } from './traceIndex.ts';
import { holds } from './traces.ts';

/** Loops that touch or cross one another, and no others. Mostly it is one loop. */
export interface Island {
  readonly loops: readonly Chain[];
  /** How many other loops lie round it. An odd number makes it a hole. */
  readonly depth: number;
}

/** Finer than a model's chords, so that the two sides of a thin wall are told apart. */
const TURN = Math.PI / 45;

const straddles = ({ a, b }: Chord, other: Chord): boolean =>
  orientation(...a, ...b, ...other.a) * orientation(...a, ...b, ...other.b) < 0;

function mayMeet(first: Chord, second: Chord, tolerance: number): boolean {
  const reach = first.bulge + second.bulge + tolerance;
  const nears = ({ a, b }: Chord, other: Chord): boolean =>
    distanceToSegment(...other.a, ...a, ...b) <= reach || distanceToSegment(...other.b, ...a, ...b) <= reach;
  return (straddles(first, second) && straddles(second, first)) || nears(first, second) || nears(second, first);
}

function crossesRay({ a, b }: Chord, [x, y]: Point): boolean {
  return a[1] > y !== b[1] > y && orientation(...a, ...b, x, y) * (b[1] - a[1]) > 0;
}

/** Loops that fill even-odd, as areas to add and to subtract in turn, from the outside in. */
export function islandsOf(loops: readonly Chain[], tolerance: number): Island[] {
  if (loops.length === 0) return [];
  const rings = loops.map((loop) => {
    const ring = chordsOfTraces(loop, TURN);
    // A ray must not slip between two ends that differ by rounding.
    return ring.map((chord, i) => ({ ...chord, b: ring[(i + 1) % ring.length].a }));
  });
  const chords = rings.flatMap((ring, span) => ring.map((chord) => ({ ...chord, span })));
  const index = indexBoxes(chords.map((chord) => boxOf(chord)));
  const leaders = [...loops.keys()];
  const leaderOf = (loop: number): number => {
    while (leaders[loop] !== loop) loop = leaders[loop] = leaders[leaders[loop]];
    return loop;
  };
  for (const chord of chords) {
    for (const other of index.search(...boxOf(chord, tolerance), (found) => chords[found].span > chord.span))
      if (mayMeet(chord, chords[other], tolerance)) leaders[leaderOf(chords[other].span)] = leaderOf(chord.span);
  }
  const boxes = rings.map((ring): Box => boxAround(ring.flatMap(({ a }) => a)));
  const around = indexBoxes(boxes);
  const members = new Map<number, number[]>();
  for (const loop of loops.keys()) if (!members.get(leaderOf(loop))?.push(loop)) members.set(leaderOf(loop), [loop]);
  const islands = [...members].map(([leader, own]): Island => {
    const point = rings[leader][0].a;
    const encloses = (loop: number): boolean =>
      leaderOf(loop) !== leader &&
      holds(boxes[loop], boxes[leader]) &&
      rings[loop].reduce((isInside, chord) => isInside !== crossesRay(chord, point), false);
    return { loops: own.map((loop) => loops[loop]), depth: around.search(...point, ...point, encloses).length };
  });
  return islands.sort((a, b) => a.depth - b.depth);
}
