import { reportOf, type FaultReport } from '../../kernel/base/fault.ts';
import type { Frame } from '../frame.ts';
import { runStudy } from '../runStudy.ts';
import type { Study, WrittenPhysics, WrittenShape, WrittenStep } from '../schema.ts';

export const SQUARE: WrittenShape = { name: 'plate', type: 'rectangle', from: [0, 0], to: [1, 1] };
export const DISK: WrittenShape = { name: 'disk', type: 'circle', center: [0, 0], radius: 1 };

export interface Problem extends Omit<WrittenPhysics, 'type'> {
  readonly geometry: WrittenShape[];
  readonly outputs?: Study['outputs'];
}

/** A problem whose exact solution is fixed on the whole boundary. */
export function manufactured(geometry: WrittenShape[], exact: string, source: string | number = 0): Problem {
  return { geometry, exact, source, conditions: [{ on: '*', value: exact }] };
}

/** The L-shape with its singular solution, scaled and moved. */
export function lShape(scale = 1, [x, y] = [0, 0]): Problem {
  // prettier-ignore
  const points = [[0, 0], [1, 0], [1, 1], [-1, 1], [-1, -1], [0, -1]].map(([u, v]): [number, number] => [x + scale * u, y + scale * v]);
  const exact = `(hypot(x - ${x}, y - ${y}) / ${scale})^(2/3) * sin(2/3 * mod(atan2(y - ${y}, x - ${x}), 2 * pi))`;
  return manufactured([{ name: 'outline', type: 'polygon', points }], exact);
}

export const SINE = manufactured([SQUARE], 'sin(pi * x) * sin(pi * y)', '2 * pi^2 * sin(pi * x) * sin(pi * y)');

export const QUARTIC_ON_DISK: Problem = {
  geometry: [DISK],
  exact: '1 - (x^2 + y^2)^2',
  source: '16 * (x^2 + y^2)',
  conditions: [{ on: 'disk', value: 0 }],
};

export const ROBIN_ON_DISK: Problem = {
  geometry: [DISK],
  exact: 'x^3 - 3 * x * y^2',
  conditions: [{ on: 'disk', flux: 'x^3 - 3 * x * y^2', transfer: 2, ambient: '2 * (x^3 - 3 * x * y^2)' }],
};

export const VARYING_COEFFICIENT: Problem = {
  ...manufactured([SQUARE], 'sin(3 * x + y)', 'exp(2 * x) * (10 * sin(3 * x + y) - 6 * cos(3 * x + y))'),
  coefficient: 'exp(2 * x)',
};

/** A round inclusion in a plate that conducts ten times better. */
export const INCLUSION: Problem = {
  geometry: [
    { name: 'plate', type: 'rectangle', from: [-1, -1], to: [1, 1] },
    { name: 'core', type: 'circle', center: [0, 0], radius: 0.5, mode: 'region' },
  ],
  coefficient: { core: 1, plate: 10 },
  source: '-16 * (x^2 + y^2)',
  exact: 'x^2 + y^2 < 1/4 ? (x^2 + y^2)^2 : (x^2 + y^2)^2 / 10 + 9/160',
  conditions: [{ on: '*', value: '(x^2 + y^2)^2 / 10 + 9/160' }],
};

export async function framesOf({ geometry, outputs, ...physics }: Problem, ...steps: WrittenStep[]): Promise<Frame[]> {
  const frames: Frame[] = [];
  const study: Study = { version: 1, geometry, physics: { type: 'poisson', ...physics }, steps, outputs };
  await runStudy(study, { onFrame: (frame) => void frames.push(frame) });
  return frames;
}

export async function lastOf(problem: Problem, ...steps: WrittenStep[]): Promise<Frame> {
  return (await framesOf(problem, ...steps)).at(-1)!;
}

export function solved(problem: Problem, size = 0.25): Promise<Frame> {
  return lastOf(problem, { type: 'mesh', size }, { type: 'solve' });
}

export function faultOf(problem: Problem): Promise<FaultReport | undefined> {
  return solved(problem).then(() => undefined, reportOf);
}
