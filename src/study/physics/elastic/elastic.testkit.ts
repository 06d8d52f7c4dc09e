import { reportOf, type FaultReport } from '../../../kernel/base/fault.ts';
import type { Frame } from '../../frame.ts';
import { valuesOf } from '../../frames.testkit.ts';
import { runStudy } from '../../runStudy.ts';
import type { Study, WrittenPhysics, WrittenShape, WrittenStep } from '../../schema.ts';

export type Pair = [number, number];
export type Elastic = Omit<Extract<WrittenPhysics, { type: 'elasticity' }>, 'type'>;
export type Conditions = NonNullable<Elastic['conditions']>;

export interface Part extends Elastic, Pick<Study, 'outputs' | 'units'> {
  readonly geometry?: WrittenShape[];
}

export const MODELS = ['plane-stress', 'plane-strain', 'axisymmetric'] as const;

export const block = (from: Pair, to: Pair, name = 'plate'): WrittenShape => ({ name, type: 'rectangle', from, to });

export const hole = (center: Pair, radius: number): WrittenShape => ({
  name: 'hole',
  type: 'circle',
  center,
  radius,
  mode: 'subtract',
});

/** Of a plate that is cut along both axes. */
export const QUARTERED: Conditions = [
  { on: 'plate.left', displacement: [0, null] },
  { on: 'plate.bottom', displacement: [null, 0] },
];

export function studyOf({ geometry, outputs, units, ...physics }: Part, ...steps: WrittenStep[]): Study {
  return { version: 1, geometry, units, physics: { type: 'elasticity', ...physics }, steps, outputs };
}

export function solved(part: Part, size?: number): Promise<Frame> {
  return runStudy(studyOf(part, { type: 'mesh', size }, { type: 'solve' }));
}

export function faultOf(part: Part): Promise<FaultReport | undefined> {
  return solved(part, 1).then(() => undefined, reportOf);
}

/** The furthest that a field strays from a value. */
export function strayOf(frame: Frame, name: string, value: number): number {
  return valuesOf(frame, name).reduce((most, own) => Math.max(most, Math.abs(own - value)), 0);
}
