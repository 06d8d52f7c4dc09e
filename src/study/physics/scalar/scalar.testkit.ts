import { reportOf, type FaultReport } from '../../../kernel/base/fault.ts';
import type { Frame } from '../../frame.ts';
import { runStudy } from '../../runStudy.ts';
import type { Study, WrittenShape, WrittenStep } from '../../schema.ts';
import { bentGrid } from '../slopes.testkit.ts';

export type Physics = NonNullable<Study['physics']>;

/** The sides of a grid over the unit square, or over a strip of some height. */
export const compass = (height = 1): Study['groups'] => ({
  west: { near: [0, height / 2] },
  east: { near: [1, height / 2] },
  south: { near: [0.5, 0] },
  north: { near: [0.5, height] },
});

/** Solves on n by n equal rectangles, or on their halves. */
export function solveOnGrid(shape: string, n: number, physics: Physics, height = 1): Promise<Frame> {
  const points = Array.from({ length: (n + 1) ** 2 }, (_, i) => [
    (i % (n + 1)) / n,
    (height * Math.floor(i / (n + 1))) / n,
  ]);
  const steps = [{ ...bentGrid(shape, n), points }, { type: 'solve' }] as WrittenStep[];
  return runStudy({ version: 1, groups: compass(height), physics, steps });
}

export function solveOn(
  geometry: WrittenShape[],
  physics: Physics,
  size: number,
  more: Partial<Study> = {},
): Promise<Frame> {
  const steps: WrittenStep[] = [{ type: 'mesh', size }, { type: 'solve' }];
  return runStudy({ version: 1, geometry, physics, steps, ...more });
}

export function faultOn(
  geometry: WrittenShape[],
  physics: Physics,
  more?: Partial<Study>,
): Promise<FaultReport | undefined> {
  return solveOn(geometry, physics, 0.5, more).then(() => undefined, reportOf);
}
