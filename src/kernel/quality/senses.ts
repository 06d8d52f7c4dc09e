import type { Work } from '../base/work.ts';
import { cellsInRole } from '../mesh/elements.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { senseOf } from './eachCell.ts';
import { facingOf } from './flaws/facing.ts';

/** Which way round cells are judged: 1, or −1 where clockwise counts as positive. */
export interface Senses {
  /** Of all but shells. */
  readonly common: 1 | -1;
  readonly of: (cell: number) => number;
}

/** The shells of a flat deck may face up or down, so each sheet of them is judged as most of it runs. */
export function* sensesOf(mesh: Mesh): Work<Senses> {
  const shells = mesh.dimension === 2 ? cellsInRole(mesh, 'shell') : undefined;
  const common = yield* senseOf(mesh, shells);
  if (!shells) return { common, of: () => common };
  const { pieceOf, facesDown } = yield* facingOf(mesh);
  return { common, of: (cell) => (shells[cell] ? 1 - 2 * facesDown[pieceOf[cell]] : common) };
}
