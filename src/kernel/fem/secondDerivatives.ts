import { Basis, latticePoints, type ReferenceCell } from '../mesh/reference.ts';

/**
 * The derivatives by ξξ, ξη and ηη of a plane cell's basis, by point and then function. A first derivative lies in the
 * same space, so it is the sum of its values at the nodes times the basis, and that sum is differentiated again.
 */
export function secondDerivatives(reference: ReferenceCell, order: number, points: Float64Array): Float64Array {
  const basis = new Basis(reference, order);
  const { count } = basis;
  const atNodes = basis.tabulate(latticePoints(reference, order)).slopes;
  const { slopes } = basis.tabulate(points);
  const second = new Float64Array((3 * count * points.length) / 2);
  for (let entry = 0; 3 * entry < second.length; entry++) {
    const own = entry % count;
    for (let node = 0; node < count; node++) {
      const [first, again] = [2 * (node * count + own), 2 * (entry - own + node)];
      second[3 * entry] += atNodes[first] * slopes[again];
      second[3 * entry + 1] += atNodes[first] * slopes[again + 1];
      second[3 * entry + 2] += atNodes[first + 1] * slopes[again + 1];
    }
  }
  return second;
}
