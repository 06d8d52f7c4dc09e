import type { Work } from '../../base/work.ts';
import { WIDTH } from '../simd/modes/kernel.ts';
import type { Basis } from './basis.ts';

/** A pass that leaves each vector this share of its squared norm loses only two digits of orthogonality. */
const WELL_KEPT = 1e-2;
/** What is left below this share of a squared norm is not known; the next pass measures it. */
const UNRESOLVED = 64 * Number.EPSILON;
/** Each pass resolves seven digits, so this many do unless the mass matrix is not positive definite. */
const MOST_PASSES = 12;
const TILE = WIDTH * WIDTH;
const ITERATING = { activity: 'finding modes' };

/**
 * Makes a block orthonormal and orthogonal to all before it, by passes of block Gram–Schmidt and Cholesky QR that share
 * their inner products. Returns the components that the old vectors have along the new ones.
 */
export function* orthonormalise(basis: Basis, block: number): Work<Float64Array> {
  let components: Float64Array = identity();
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    basis.weigh(block);
    const products = basis.products(0, block + 1);
    yield ITERATING;
    const { triangle, isAccurate } = factoriseRemainder(products);
    const weights = products.map((product) => -product);
    weights.set(identity(), TILE * block);
    divideRows(weights, triangle);
    basis.combine(0, block + 1, weights, block);
    components = product(triangle, components);
    if (isAccurate) return components;
  }
  throw new RangeError('The mass matrix is not positive definite.');
}

export function identity(): Float64Array {
  return Float64Array.from({ length: TILE }, (_, i) => (i % (WIDTH + 1) === 0 ? 1 : 0));
}

/** The upper Cholesky factor of the last tile, less what the earlier vectors account for. */
function factoriseRemainder(products: Float64Array): { triangle: Float64Array; isAccurate: boolean } {
  const own = products.length - TILE;
  const triangle = new Float64Array(TILE);
  let isAccurate = true;
  for (let i = 0; i < WIDTH; i++) {
    const squaredNorm = products[own + WIDTH * i + i];
    for (let j = i; j < WIDTH; j++) {
      let left = products[own + WIDTH * i + j];
      for (let row = 0; row < own; row += WIDTH) left -= products[row + i] * products[row + j];
      for (let row = 0; row < WIDTH * i; row += WIDTH) left -= triangle[row + i] * triangle[row + j];
      if (j > i) {
        triangle[WIDTH * i + j] = left / triangle[WIDTH * i + i];
        continue;
      }
      isAccurate &&= left > WELL_KEPT * squaredNorm;
      triangle[WIDTH * i + i] = Math.sqrt(Math.max(left, UNRESOLVED * squaredNorm));
      // Later vectors must not be set against one that is still mostly rounding.
      if (!(left > UNRESOLVED * squaredNorm)) break;
    }
  }
  return { triangle, isAccurate };
}

/** rows ← rows · triangle⁻¹. */
function divideRows(rows: Float64Array, triangle: Float64Array): void {
  for (let row = 0; row < rows.length; row += WIDTH) {
    for (let j = 0; j < WIDTH; j++) {
      for (let i = 0; i < j; i++) rows[row + j] -= rows[row + i] * triangle[WIDTH * i + j];
      rows[row + j] /= triangle[WIDTH * j + j];
    }
  }
}

function product(left: Float64Array, right: Float64Array): Float64Array {
  return left.map((_, at) => {
    const column = at % WIDTH;
    let sum = 0;
    for (let k = 0; k < WIDTH; k++) sum += left[at - column + k] * right[WIDTH * k + column];
    return sum;
  });
}
