import { matchingOf, type Matching } from '../mesh/matching.ts';
import { withMatching } from '../mesh/mesh.ts';
import type { RemarkedMesh } from '../mesh/remarkedMesh.ts';
import { circleMismatch, pairMismatch, type Mismatch } from '../quality/matchingDefects.ts';

/** Gives a mesh as much of a matching as is true of it, and tells of the rest. The lines must be those that it counts. */
export function keepMatching({ mesh, remarks }: RemarkedMesh, matching: Matching | undefined): RemarkedMesh {
  if (!matching) return { mesh, remarks };
  const said = [...remarks];
  const holds = (mismatch: Mismatch | undefined, text: string): boolean => {
    if (mismatch) said.push({ text, point: mismatch.point });
    return !mismatch;
  };
  const pairs = matching.pairs.filter((pair) =>
    holds(pairMismatch(mesh, pair), 'Two sides that were matched now differ here, so later steps take them singly.'),
  );
  const circles = matching.circles.filter((edges) =>
    holds(circleMismatch(mesh, edges), 'The edges of this sliding circle are no longer equal.'),
  );
  return { mesh: withMatching(mesh, matchingOf(pairs, circles)), remarks: said };
}
