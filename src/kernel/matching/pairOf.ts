import type { Model } from '../geometry/model.ts';
import { invertAffine } from '../math/plane.ts';
import type { SidePair } from '../mesh/matching.ts';
import { blockOf, type Mesh } from '../mesh/mesh.ts';
import { edgesNamed, type MatchControl } from './controls.ts';

/** The pair of a mesh's matching that joins two sides, as from the first to the second. */
export function pairOf(model: Model, mesh: Mesh, control: MatchControl): SidePair | undefined {
  const { entities } = blockOf(mesh, 'line');
  const edgesOf = (lines: Int32Array): string =>
    [...new Set(lines.map((line) => entities[line]))].sort((a, b) => a - b).join();
  const [on, other] = [control.on, control.with].map((side) => edgesNamed(model, side).join());
  for (const pair of mesh.matching?.pairs ?? []) {
    const [first, second] = [edgesOf(pair.lines), edgesOf(pair.mates)];
    if (first === on && second === other) return pair;
    if (first === other && second === on)
      return { ...pair, map: invertAffine(pair.map), lines: pair.mates, mates: pair.lines };
  }
  return undefined;
}
