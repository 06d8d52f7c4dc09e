import type { Model } from '../geometry/model.ts';
import type { Motion } from './motion.ts';

/** The role of an edge that keeps its place and its nodes. */
export const STILL = -1;
/** The role of a straight edge that ends on a body: it runs between its corners, and its nodes slide along it. */
export const SLIDING = -2;

/** Who takes part in a move. It depends on the names in the motions, and on none of their numbers. */
export interface Roles {
  /** For each model edge: its body, `STILL` or `SLIDING`. */
  readonly ofEdge: readonly number[];
  /** A body is the edges that the same motions name. For each, the indices of those motions. */
  readonly bodies: readonly (readonly number[])[];
}

export function rolesOf({ edges }: Model, motions: readonly Motion[]): Roles {
  const named = motions.map((motion) => new Set(motion.edges));
  const bodies: number[][] = [];
  const touched = new Set<number>();
  const bodyOf = edges.map(({ start, end }, edge) => {
    const own = [...motions.keys()].filter((motion) => named[motion].has(edge));
    if (own.length === 0) return STILL;
    touched.add(start).add(end);
    const known = bodies.findIndex((body) => body.join() === own.join());
    return known >= 0 ? known : bodies.push(own) - 1;
  });
  const ofEdge = edges.map(({ curve, start, end }, edge) =>
    bodyOf[edge] === STILL && curve.kind === 'line' && (touched.has(start) || touched.has(end))
      ? SLIDING
      : bodyOf[edge],
  );
  return { ofEdge, bodies };
}
