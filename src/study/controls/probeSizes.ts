import { inputFault } from '../../kernel/base/fault.ts';
import type { Point } from '../../kernel/math/plane.ts';
import type { ModelOptions } from '../drawnModel.ts';
import type { Study } from '../schema.ts';
import type { SizeProbe } from './causes.ts';

interface ProbeOptions extends Pick<ModelOptions, 'readFile' | 'parameters'> {
  /** Index of a `mesh` or `layers` step. The default is the first. */
  readonly step?: number;
}

/** The size that a study's `mesh` or `layers` step asks for at each point, and what sets it. */
export async function probeSizes(
  study: Study,
  points: readonly Point[],
  { readFile, parameters, step }: ProbeOptions = {},
): Promise<SizeProbe[]> {
  const wrong = points.findIndex((point) => !(point?.length === 2 && point.every(Number.isFinite)));
  if (wrong >= 0) throw inputFault(`Point ${wrong} is not two finite numbers.`, {}, 'Give points as [[x, y], …].');
  const { sizeMapOf } = await import('./sizeMap.ts');
  const map = await sizeMapOf(study, { readFile, parameters, step });
  return points.map((point) => map.probe(point));
}
