import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { create } from 'zustand';
import type { Point } from '../../kernel/math/plane.ts';
import { useCamera } from './camera.ts';

interface Props {
  readonly at: Point;
  /** On which side of the pixel it lies, in x and in y: −1 before, 0 centred, 1 after. */
  readonly way: Point;
  readonly gap: number;
  /** The most that it will grow to, so that it does not shift under the pointer as it does. */
  readonly height?: number;
  /** It follows the pointer: it lets clicks through, and turns over at the rim rather than slide under it. */
  readonly passive?: boolean;
  readonly children: ReactNode;
}

/** In pixels, from the viewport's rim and from its top, where the toolbar is. */
export const CLEARANCE = { rim: 8, top: 62 };

/** The pixel row down to which the toolbar and the messages under it reach. */
const useCeiling = create<number>(() => CLEARANCE.top);

/** As the `ref` of what hangs under the toolbar, keeps floating content out from under it. */
export function keepClearOf(element: HTMLElement | null): (() => void) | undefined {
  if (!element) return undefined;
  const observer = new ResizeObserver(() => {
    const { offsetTop, offsetHeight } = element;
    useCeiling.setState(offsetHeight > 0 ? offsetTop + offsetHeight + CLEARANCE.rim : CLEARANCE.top, true);
  });
  observer.observe(element);
  return () => observer.disconnect();
}

/** Puts its content near a pixel, and keeps it inside the viewport. */
export function Floating({ at, way, gap, height: reserved = 0, passive, children }: Props) {
  const own = useRef<HTMLDivElement>(null);
  const ceiling = useCeiling();
  useLayoutEffect(() => {
    if (!own.current) return;
    const { offsetWidth: width, offsetHeight, style } = own.current;
    const height = Math.max(offsetHeight, reserved);
    const { view } = useCamera.getState();
    const start = (axis: number, size: number, least: number, room: number): number => {
      const most = room - size - CLEARANCE.rim;
      const fits = (value: number): boolean => value >= least && value <= most;
      const [wanted, turned] = [way[axis], -way[axis]].map((side) => at[axis] + side * gap + ((side - 1) * size) / 2);
      return Math.round(Math.max(least, Math.min(most, !fits(wanted) && fits(turned) && passive ? turned : wanted)));
    };
    style.translate = `${start(0, width, CLEARANCE.rim, view.width)}px ${start(1, height, ceiling, view.height)}px`;
  });
  return (
    <div ref={own} className={passive ? 'floating passive' : 'floating'}>
      {children}
    </div>
  );
}
