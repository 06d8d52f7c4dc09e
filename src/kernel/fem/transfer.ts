import { oneByOne } from '../base/stretches.ts';
import type { Work } from '../base/work.ts';
import { CellMap, PointBasis } from '../mesh/cellMap.ts';
import { cellBlocks, cellCount } from '../mesh/mesh.ts';
import { CellFinder } from './cellFinder.ts';
import { CellUnknowns } from './cellUnknowns.ts';
import { dofsOf, type FiniteFunction, type Space } from './space.ts';

const ACTIVITY = 'transferring';

/** Writes the values of functions of one space at the nodes of a space on another mesh. */
function* interpolateAt(
  finder: CellFinder,
  homes: Int32Array,
  sources: readonly FiniteFunction[],
  targets: readonly FiniteFunction[],
): Work<void> {
  const [{ space: from }, { space: to }] = [sources[0], targets[0]];
  const unknowns = new CellUnknowns(from);
  const basis = new PointBasis(from.order);
  const isDone = new Uint8Array(to.size);
  const visit = (dof: number, home: number): void => {
    isDone[dof] = 1;
    finder.walk(home, to.points[2 * dof], to.points[2 * dof + 1]);
    const { isQuad, perCell, indices, first } = unknowns.of(finder.cell);
    const shares = basis.at(finder, isQuad).values;
    for (let k = 0; k < sources.length; k++) {
      const { values } = sources[k];
      let sum = 0;
      for (let i = 0; i < perCell; i++) sum += shares[i] * values[indices[first + i]];
      targets[k].values[dof] = sum;
    }
  };
  let cell = 0;
  for (const { shape, entities } of cellBlocks(to.mesh)) {
    const { perCell, indices } = dofsOf(to, shape);
    yield* oneByOne(ACTIVITY, entities.length, (own) => {
      for (let i = perCell * own; i < perCell * (own + 1); i++) if (!isDone[indices[i]]) visit(indices[i], homes[cell]);
      cell++;
    });
  }
}

/**
 * Interpolates functions of one mesh in spaces of another mesh of the same domain, the first in the first and so on. Each
 * node is reached by a walk from the centre of one of its own cells, so the two faces of a crack keep their own values.
 */
export function* transferred(functions: readonly FiniteFunction[], spaces: readonly Space[]): Work<FiniteFunction[]> {
  const finder = new CellFinder(functions[0].space.mesh);
  const map = new CellMap(spaces[0].mesh);
  const homes = new Int32Array(cellCount(spaces[0].mesh));
  yield* oneByOne(ACTIVITY, homes.length, (cell) => {
    map.moveTo(map.centreOf(cell));
    homes[cell] = finder.find(map.x, map.y).cell;
  });
  const results = spaces.map((space) => ({ space, values: new Float64Array(space.size) }));
  for (let k = 0; k < spaces.length; k++) {
    const isAlike = (_: unknown, i: number): boolean =>
      spaces[i] === spaces[k] && functions[i].space === functions[k].space;
    if (spaces.findIndex(isAlike) === k)
      yield* interpolateAt(finder, homes, functions.filter(isAlike), results.filter(isAlike));
  }
  return results;
}
