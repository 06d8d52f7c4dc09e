import { useEffect, useState } from 'react';
import { chainAffine, type Affine } from '../../kernel/math/plane.ts';
import { useInput } from '../viewport/input.ts';
import { toPixel, type View } from '../viewport/view.ts';

// A large drawing is traced once, and while the pointer moves, the browser only shifts that picture.

/** The map from the pixels of one flat view to those of another. */
export function betweenViews(from: View, to: View): Affine {
  const factor = to.scale / from.scale;
  const [x, y] = toPixel(to, from.center);
  return [factor, 0, 0, factor, x - (factor * from.width) / 2, y - (factor * from.height) / 2];
}

/** What a map of the study does to the pixels of a view. It works from the view's centre, which may lie far out. */
export function inPixels([a, b, c, d, e, f]: Affine, view: View): Affine {
  const [x, y] = view.center;
  const middle = toPixel(view, [a * x + c * y + e, b * x + d * y + f]);
  return chainAffine([1, 0, 0, 1, -view.width / 2, -view.height / 2], [a, -b, -c, d, ...middle]);
}

export const cssOf = (map: Affine): string => `matrix(${map.join()})`;

/** A pause in the middle of a drag must be longer, since tracing would hold up the next move. */
const REST_MS = { free: 150, dragging: 700 };

/** The view as it was when it last came to rest; or if it need not wait, the view itself. */
export function useRestingView(view: View, waits: boolean): View {
  const [rested, setRested] = useState(view);
  const delay = useInput(({ drag }) => (drag ? REST_MS.dragging : REST_MS.free));
  useEffect(() => {
    const timer = setTimeout(() => setRested(view), delay);
    return () => clearTimeout(timer);
  }, [view, delay]);
  return waits && rested.tilt === 0 && rested.width === view.width && rested.height === view.height ? rested : view;
}

/** The value, or while it is held, what it was before. */
export function useHeld<Value>(value: Value, isHeld: boolean): Value {
  const [kept, setKept] = useState(value);
  if (!isHeld && kept !== value) setKept(value);
  return isHeld ? kept : value;
}
