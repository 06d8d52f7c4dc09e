import { frameAbout, fromCylindrical, fromFrame, fromSpherical, type Frame } from '../decks/frames.ts';
import { faultAt, realAt, wholeAt, type Fields } from '../decks/numbers.ts';
import { minus, type Vector } from '../vectors.ts';
import type { Card } from './cards.ts';

/** A grid as its card has it. */
export interface LocalPoint {
  readonly system: number;
  readonly point: Vector;
}

/** Deeper than any model's, and well within the stack. */
const LONGEST_CHAIN = 200;

export const vectorAt = (card: Fields, first: number): Vector => [
  realAt(card, first, 'a coordinate', 0),
  realAt(card, first + 1, 'a coordinate', 0),
  realAt(card, first + 2, 'a coordinate', 0),
];

/** The coordinate systems of CORD1 and CORD2 cards, which may rest on each other and on grids in any order. */
export class Systems {
  private readonly cards = new Map<number, { card: Card; first: number }>();
  private readonly frames = new Map<number, Frame>();
  private readonly open = new Set<number>();
  private readonly gridNumbered: (number: number, card: Fields) => LocalPoint;
  private readonly advice: string | undefined;

  constructor(gridNumbered: (number: number, card: Fields) => LocalPoint, advice?: string) {
    this.gridNumbered = gridNumbered;
    this.advice = advice;
  }

  /** A CORD1 card may define two. */
  add(card: Card): void {
    for (const first of card.name[4] === '1' && card.fields[4] ? [0, 4] : [0])
      this.cards.set(wholeAt(card, first, "a coordinate system's number"), { card, first });
  }

  /** In the basic system. `user` is the card that asks. */
  basic({ system, point }: LocalPoint, user: Fields): Vector {
    if (system === 0) return point;
    const own = this.cards.get(system);
    if (!own) throw faultAt(user, `No CORD1 or CORD2 card defines coordinate system ${system}.`, this.advice);
    const kind = own.card.name[5];
    const frame = this.frames.get(system) ?? this.frameOf(system, own.card, own.first);
    return fromFrame(frame, kind === 'C' ? fromCylindrical(point) : kind === 'S' ? fromSpherical(...point) : point);
  }

  /** From the origin, a point on the z axis and one in the xz plane. */
  private frameOf(system: number, card: Card, first: number): Frame {
    if (this.open.has(system)) throw faultAt(card, `Coordinate system ${system} is defined in terms of itself.`);
    if (this.open.size >= LONGEST_CHAIN)
      throw faultAt(card, `Over ${LONGEST_CHAIN} coordinate systems rest on each other, which is the limit.`);
    this.open.add(system);
    const [a, b, c] = [0, 1, 2].map((i) => {
      if (card.name[4] === '1')
        return this.basic(this.gridNumbered(wholeAt(card, first + 1 + i, "a grid's number"), card), card);
      return this.basic(
        { system: wholeAt(card, 1, "a coordinate system's number", 0), point: vectorAt(card, 2 + 3 * i) },
        card,
      );
    });
    this.open.delete(system);
    const frame = frameAbout(a, minus(b, a), minus(c, a));
    if (!frame) throw faultAt(card, `The three points of coordinate system ${system} lie on one line.`);
    this.frames.set(system, frame);
    return frame;
  }
}
