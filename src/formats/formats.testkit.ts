import { Fault, type FaultReport } from '../kernel/base/fault.ts';
import { jetAt, pointAt } from '../kernel/geometry/curve.ts';
import type { Figure } from '../kernel/geometry/figure.ts';
import type { Point } from '../kernel/math/plane.ts';
import { readOutline } from './outlines.ts';

export const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);

export function outlineOf(
  text: string,
  name = 'outline.txt',
  companions: Record<string, string> = {},
): Promise<Figure> {
  return readOutline(bytesOf(text), name, (path) => {
    if (path in companions) return bytesOf(companions[path]);
    throw new Error('missing');
  });
}

export async function faultOf(action: () => unknown): Promise<FaultReport> {
  try {
    await action();
  } catch (error) {
    if (error instanceof Fault) return error.report;
    throw error;
  }
  throw new Error('Expected a fault.');
}

const STEPS = 4000;

/** The signed area inside the strokes, by Green's theorem and the midpoint rule. */
export function areaOf({ strokes }: Figure): number {
  let area = 0;
  for (const { curve, from, to } of strokes) {
    const step = (to - from) / STEPS;
    for (let i = 0; i < STEPS; i++) {
      const [x, y, dx, dy] = jetAt(curve, from + (i + 0.5) * step);
      area += ((x * dy - y * dx) * step) / 2;
    }
  }
  return area;
}

/** Points along the strokes of one side, or of all. */
export function samplesOf({ strokes }: Figure, side?: string): Point[] {
  return strokes
    .filter((stroke) => side === undefined || stroke.side === side)
    .flatMap(({ curve, from, to }) =>
      Array.from({ length: STEPS + 1 }, (_, i) => pointAt(curve, from + ((to - from) * i) / STEPS)),
    );
}

export const sidesOf = ({ strokes }: Figure): (string | undefined)[] => strokes.map((stroke) => stroke.side);
