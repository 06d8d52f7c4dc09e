import type { Figure } from '../../kernel/geometry/figure.ts';
import type { ResolvedStudy } from '../schema.ts';

/**
 * Makes a node of each point at which a support holds the part. At the nearest node instead, a beam would get another span.
 * The points ride on the first outline, so they get no names of their own.
 */
export function withSupportPoints({ physics, geometry }: ResolvedStudy, figures: readonly Figure[]): Figure[] {
  const conditions = physics && 'conditions' in physics ? physics.conditions : [];
  const points = conditions.flatMap((own) => (own.at && ('displacement' in own || 'support' in own) ? [own.at] : []));
  const first = figures.findIndex(({ strokes }, index) => strokes.length > 0 && geometry[index].mode === 'add');
  return figures.map((figure, index) =>
    index === first && points.length > 0 ? { ...figure, points: [...(figure.points ?? []), ...points] } : figure,
  );
}
