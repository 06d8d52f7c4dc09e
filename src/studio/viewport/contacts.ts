import { distance, type Point } from '../../kernel/math/plane.ts';

type Contact = Pick<PointerEvent, 'pointerType' | 'timeStamp' | 'width' | 'height'>;

/** A hand comes down a little before its pen does, and stays between two strokes. */
const PALM_MS = 600;
/** In pixels. Some screens report a fingertip as this wide, so it counts only once a pen has been in use. */
const WIDEST_FINGER = 50;

/** Tells the hand that rests on the screen while a pen is in use from a finger. */
export class PalmGuard {
  private penSeen = -Infinity;

  note({ pointerType, timeStamp }: Contact): void {
    if (pointerType === 'pen') this.penSeen = timeStamp;
  }

  isPalm({ pointerType, timeStamp, width, height }: Contact): boolean {
    if (pointerType !== 'touch' || this.penSeen === -Infinity) return false;
    return timeStamp - this.penSeen < PALM_MS || Math.max(width, height) > WIDEST_FINGER;
  }
}

const DOUBLE_MS = 400;

/** Tells the second half of a double click or a double tap. Pointer events carry no count of their own. */
export class DoubleClicks {
  private last?: { readonly pixel: Point; readonly time: number };

  isDouble(pixel: Point, time: number, reach: number): boolean {
    const { last } = this;
    const isSecond = last !== undefined && time - last.time < DOUBLE_MS && distance(pixel, last.pixel) <= reach;
    this.last = isSecond ? undefined : { pixel, time };
    return isSecond;
  }

  /** A press that turns into a drag is no first half. */
  noteMove(pixel: Point, reach: number): void {
    if (this.last && distance(pixel, this.last.pixel) > reach) this.last = undefined;
  }
}
