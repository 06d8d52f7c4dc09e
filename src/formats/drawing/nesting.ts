import type Flatbush from 'flatbush';
import { boxOf, indexBoxes, type Chord } from '../../kernel/geometry/chords.ts';
import { startOf } from '../../kernel/geometry/trim.ts';
import { diagonal, distanceToSegment, type Box, type Point } from '../../kernel/math/plane.ts';
import { orientation } from '../../kernel/math/predicates.ts';
import type { Chain } from './drawing.ts';
import { chordsOfTraces } from './traceIndex.ts';
import { roughBox } from './traces.ts';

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

/** A spline bulges beyond its rough box by less than this share of the box. */
const BULGE = 0.03;

/** A loop with its bounds. Its chords are worked out only if another loop comes within those. */
class Ring {
  readonly loop: Chain;
  readonly box: Box;
  /** Another ring of its island, or itself. */
  private next: Ring = this;
  private built?: { chords: Chord[]; index: Flatbush };

  constructor(loop: Chain, tolerance: number) {
    const box = roughBox(loop);
    const margin = tolerance + (loop.some(({ curve }) => curve.kind === 'nurbs') ? BULGE * diagonal(box) : 0);
    this.loop = loop;
    this.box = [box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin];
  }

  leader(): Ring {
    while (this.next.next !== this.next) this.next = this.next.next;
    return this.next;
  }

  join(other: Ring): void {
    other.leader().next = this.leader();
  }

  private chordsIn(box: Box): Chord[] {
    if (!this.built) {
      // A ray must not slip between two ends that differ by rounding.
      const chords = chordsOfTraces(this.loop, TURN).map((chord, i, all) => ({
        ...chord,
        b: all[(i + 1) % all.length].a,
      }));
      this.built = { chords, index: indexBoxes(chords.map((chord) => boxOf(chord))) };
    }
    const { chords, index } = this.built;
    return index.search(...box).map((found) => chords[found]);
  }

  mayMeet(smaller: Ring, tolerance: number): boolean {
    return this.chordsIn(smaller.box).some((own) =>
      smaller.chordsIn(boxOf(own, tolerance)).some((other) => mayMeet(own, other, tolerance)),
    );
  }

  encloses(point: Point): boolean {
    return this.chordsIn([...point, Infinity, point[1]]).filter((chord) => crossesRay(chord, point)).length % 2 === 1;
  }
}

/** Loops that fill even-odd, as areas to add and to subtract in turn, from the outside in. */
export function islandsOf(loops: readonly Chain[], tolerance: number): Island[] {
  if (loops.length === 0) return [];
  const rings = loops.map((loop) => new Ring(loop, tolerance));
  const sizes = rings.map(({ box }) => diagonal(box));
  const index = indexBoxes(rings.map(({ box }) => box));
  rings.forEach((ring, i) => {
    const isLarger = (j: number): boolean => sizes[j] > sizes[i] || (sizes[j] === sizes[i] && j < i);
    for (const j of index.search(...ring.box, isLarger)) if (rings[j].mayMeet(ring, tolerance)) rings[j].join(ring);
  });
  const members = new Map<Ring, Chain[]>();
  for (const ring of rings) if (!members.get(ring.leader())?.push(ring.loop)) members.set(ring.leader(), [ring.loop]);
  const islands = [...members].map(([leader, own]): Island => {
    const point = startOf(own[0][0]);
    const around = index.search(...point, ...point, (j) => rings[j].leader() !== leader && rings[j].encloses(point));
    return { loops: own, depth: around.length };
  });
  return islands.sort((a, b) => a.depth - b.depth);
}
