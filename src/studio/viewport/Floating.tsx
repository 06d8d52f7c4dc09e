import { useLayoutEffect, useRef, type ReactNode } from 'react';
import type { Point } from '../../kernel/math/plane.ts';
import { useCamera } from './camera.ts';

interface Props {
  readonly at: Point;
  /** `beside` is down and to the right, or to the other side where there is no room. */
  readonly place: 'above' | 'below' | 'beside';
  readonly gap: number;
  /** The most that it will grow to, so that it does not shift under the pointer as it does. */
  readonly height?: number;
  /** It lets the pointer through. */
  readonly passive?: boolean;
  readonly children: ReactNode;
}

/** In pixels, from the viewport's rim and from its top, where the toolbar is. */
const CLEARANCE = { rim: 8, top: 62 };

/** Puts its content near a pixel, and keeps it inside the viewport. */
export function Floating({ at: [x, y], place, gap, height: reserved = 0, passive, children }: Props) {
  const own = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!own.current) return;
    const { offsetWidth: width, offsetHeight, style } = own.current;
    const height = Math.max(offsetHeight, reserved);
    const { view } = useCamera.getState();
    const [mostLeft, mostTop] = [view.width - width - CLEARANCE.rim, view.height - height - CLEARANCE.rim];
    const left = place !== 'beside' ? x - width / 2 : x + gap <= mostLeft ? x + gap : x - gap - width;
    const top = place === 'above' || (place === 'beside' && y + gap > mostTop) ? y - gap - height : y + gap;
    const within = (value: number, least: number, most: number): number =>
      Math.round(Math.max(least, Math.min(most, value)));
    style.translate = `${within(left, CLEARANCE.rim, mostLeft)}px ${within(top, CLEARANCE.top, mostTop)}px`;
  });
  return (
    <div ref={own} className={passive ? 'floating passive' : 'floating'}>
      {children}
    </div>
  );
}
