import { oneByOne } from '../../base/stretches.ts';
import type { Work } from '../../base/work.ts';
import { NO_SIDE } from '../../mesh/incidence.ts';
import type { Solution } from '../../physics/equation.ts';
import { Imbalance } from './imbalance.ts';
import { Outline } from './outline.ts';
import { Scales } from './scales.ts';

/**
 * Adds the squared error that each line shows to the cells along it, in equal shares. The stiffest cell has the say on a
 * flux, and all of them on a fixed value.
 */
export function addLineMisfits(
  imbalance: Imbalance,
  scales: Scales,
  squared: Float64Array,
  isSpared: (cell: number) => boolean = () => false,
): Work<void> {
  const { loads, lineSides } = imbalance;
  const { outline } = scales.stiffness;
  return oneByOne('estimating', lineSides.left.length, (line) => {
    const meeting = imbalance.meet(lineSides.left[line], line);
    const { sides, count, isSeam } = meeting;
    let ofFlux = Infinity;
    let ofValues = 0;
    let spared = 0;
    for (let i = 0; i < count; i++) {
      const cell = outline.cellOf(sides[i]);
      const corner = sides[i] - outline.firstOf(cell);
      scales.moveTo(cell);
      ofFlux = meeting.isFixed.includes(0) ? Math.min(ofFlux, scales.ofJump(corner, meeting, loads)) : 0;
      ofValues += scales.ofFixedValues(corner, line, loads);
      if (isSeam && isSpared(cell)) spared++;
    }
    // A seam is met from both its lines.
    const share = spared === count ? 0 : (ofFlux + ofValues) / (isSeam ? 2 * count : count);
    for (let i = 0; i < count; i++) squared[outline.cellOf(sides[i])] += share;
  });
}

/**
 * For each cell, the squared error that its lines show: how far the solution misses their conditions on the true
 * curves. That covers flux jumps, boundary data between the nodes, and chords that cut their curves. A periodic pair
 * is left out where all its cells are spared.
 */
export function* lineMisfits(solution: Solution, isSpared?: (cell: number) => boolean): Work<Float64Array> {
  const imbalance = yield* Imbalance.of(solution, { linesOnly: true });
  const outline = new Outline(solution.mesh);
  const { left, right } = imbalance.lineSides;
  const sides = Int32Array.from([...left, ...right]).filter((side) => side !== NO_SIDE);
  const scales = yield* Scales.of(
    solution,
    sides.map((side) => outline.cellOf(side)),
  );
  const squared = new Float64Array(outline.cellCount);
  yield* addLineMisfits(imbalance, scales, squared, isSpared);
  return squared;
}

/** Raises each cell's squared error to what its lines show, of which polynomials on the mesh see only a part. */
export function* raiseToLineMisfits(imbalance: Imbalance, scales: Scales, squared: Float64Array): Work<void> {
  const floor = new Float64Array(squared.length);
  yield* addLineMisfits(imbalance, scales, floor);
  for (let cell = 0; cell < squared.length; cell++) squared[cell] = Math.max(squared[cell], floor[cell]);
}
