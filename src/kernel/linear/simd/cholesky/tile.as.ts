// Dense arithmetic on tiles of four rows by four columns.

import { COLUMN } from './front.as';

/** Writes −left · rightᵀ over the first `depth` columns of two strips. Nearly all the arithmetic happens here. */
export function negatedProduct(left: usize, right: usize, depth: usize, out: usize): void {
  let upper0 = f64x2.splat(0),
    lower0 = upper0;
  let upper1 = upper0,
    lower1 = upper0;
  let upper2 = upper0,
    lower2 = upper0;
  let upper3 = upper0,
    lower3 = upper0;
  for (const end = left + depth * COLUMN; left != end; left += COLUMN, right += COLUMN) {
    const upper = v128.load(left);
    const lower = v128.load(left, 16);
    let factor = v128.load64_splat(right);
    upper0 = f64x2.sub(upper0, f64x2.mul(upper, factor));
    lower0 = f64x2.sub(lower0, f64x2.mul(lower, factor));
    factor = v128.load64_splat(right, 8);
    upper1 = f64x2.sub(upper1, f64x2.mul(upper, factor));
    lower1 = f64x2.sub(lower1, f64x2.mul(lower, factor));
    factor = v128.load64_splat(right, 16);
    upper2 = f64x2.sub(upper2, f64x2.mul(upper, factor));
    lower2 = f64x2.sub(lower2, f64x2.mul(lower, factor));
    factor = v128.load64_splat(right, 24);
    upper3 = f64x2.sub(upper3, f64x2.mul(upper, factor));
    lower3 = f64x2.sub(lower3, f64x2.mul(lower, factor));
  }
  v128.store(out, upper0);
  v128.store(out, lower0, 16);
  v128.store(out, upper1, 32);
  v128.store(out, lower1, 48);
  v128.store(out, upper2, 64);
  v128.store(out, lower2, 80);
  v128.store(out, upper3, 96);
  v128.store(out, lower3, 112);
}

/** Replaces the first `width` columns of `tile` by (tile + correction) · diagonal⁻ᵀ. */
export function divideTile(tile: usize, correction: usize, diagonal: usize, width: usize): void {
  for (let column: usize = 0; column < width; column++) {
    const at = column * COLUMN;
    let upper = f64x2.add(v128.load(tile + at), v128.load(correction + at));
    let lower = f64x2.add(v128.load(tile + at, 16), v128.load(correction + at, 16));
    const row = diagonal + column * 8;
    for (let earlier: usize = 0; earlier < at; earlier += COLUMN) {
      const factor = v128.load64_splat(row + earlier);
      upper = f64x2.sub(upper, f64x2.mul(v128.load(tile + earlier), factor));
      lower = f64x2.sub(lower, f64x2.mul(v128.load(tile + earlier, 16), factor));
    }
    const reciprocal = v128.load64_splat(row + at);
    v128.store(tile + at, f64x2.mul(upper, reciprocal));
    v128.store(tile + at, f64x2.mul(lower, reciprocal), 16);
  }
}

/**
 * Replaces a diagonal tile by the Cholesky factor of tile + correction, leaving rubbish above the diagonal. Returns the
 * address in `least` of the first pivot that is too small or not finite, or 0.
 */
export function factoriseTile(tile: usize, correction: usize, least: usize, width: usize): usize {
  for (let column: usize = 0; column < width; column++) {
    const at = column * COLUMN;
    let upper = f64x2.add(v128.load(tile + at), v128.load(correction + at));
    let lower = f64x2.add(v128.load(tile + at, 16), v128.load(correction + at, 16));
    const row = tile + column * 8;
    for (let earlier: usize = 0; earlier < at; earlier += COLUMN) {
      const factor = v128.load64_splat(row + earlier);
      upper = f64x2.sub(upper, f64x2.mul(v128.load(tile + earlier), factor));
      lower = f64x2.sub(lower, f64x2.mul(v128.load(tile + earlier, 16), factor));
    }
    v128.store(tile + at, upper);
    v128.store(tile + at, lower, 16);
    const pivot = load<f64>(row + at);
    if (!(pivot > load<f64>(least + column * 8) && pivot < Infinity)) return least + column * 8;
    const reciprocal = 1 / sqrt(pivot);
    v128.store(tile + at, f64x2.mul(upper, f64x2.splat(reciprocal)));
    v128.store(tile + at, f64x2.mul(lower, f64x2.splat(reciprocal)), 16);
    store<f64>(row + at, reciprocal);
  }
  return 0;
}
