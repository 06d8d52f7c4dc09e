import { reportOf, type FaultReport } from '../../kernel/base/fault.ts';
import type { Frame } from '../frame.ts';
import { runStudy } from '../runStudy.ts';
import type { Study, WrittenPhysics, WrittenShape, WrittenStep } from '../schema.ts';

export type Posed = Pick<Study, 'geometry' | 'physics' | 'outputs' | 'units'>;
type Elastic = Extract<WrittenPhysics, { type: 'elasticity' }>;

// prettier-ignore
export const L_SHAPE: WrittenShape = { name: 'plate', type: 'polygon', points: [[0, 0], [1, 0], [1, 1], [-1, 1], [-1, -1], [0, -1]] };

/** A quarter of a ring with the radii 1 and 2. */
export const QUARTER_RING: WrittenShape[] = [
  { name: 'outer', type: 'circle', center: [0, 0], radius: 2 },
  { name: 'bore', type: 'circle', center: [0, 0], radius: 1, mode: 'subtract' },
  { name: 'plate', type: 'rectangle', from: [0, 0], to: [3, 3], mode: 'intersect' },
];

export function elastic(conditions: Elastic['conditions'], more: Partial<Elastic> = {}): Elastic {
  return { type: 'elasticity', young: 1000, poissonRatio: 0.3, conditions, ...more };
}

export const PRESSED_RING = elastic([
  { on: ['plate.left', 'plate.bottom'], sliding: true },
  { on: 'bore', pressure: 1 },
]);

/** On a mesh that is coarse on curves too. */
export function run(posed: Posed, size = 0.5, step: WrittenStep = { type: 'solve' }): Promise<Frame> {
  return runStudy({ version: 1, ...posed, steps: [{ type: 'mesh', size, curvatureAngle: 30 }, step] });
}

export async function outputsOf(posed: Posed, size?: number): Promise<Readonly<Record<string, number>>> {
  return (await run(posed, size)).report.outputs!;
}

export function refusalOf(posed: Posed, step?: WrittenStep): Promise<FaultReport | undefined> {
  return run(posed, 1, step).then(() => undefined, reportOf);
}
