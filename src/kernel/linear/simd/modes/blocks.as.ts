// Arithmetic on blocks: four vectors stored as one strip, with the four numbers of each unknown together.

import { COLUMN, indexAt, TILE } from '../cholesky/front.as';
import { negatedProduct } from '../cholesky/tile.as';

/** Unknowns that are taken through all blocks together, so that their part of the result stays in cache. */
const CHUNK: usize = 128;
const PRODUCT = memory.data(128, 64);

/** out −= strip · tile, where `out` and `strip` have `length` groups of four numbers and the tile is by rows. */
export function subtractTimesTile(strip: usize, tile: usize, out: usize, length: usize): void {
  const left0 = v128.load(tile),
    right0 = v128.load(tile, 16);
  const left1 = v128.load(tile, 32),
    right1 = v128.load(tile, 48);
  const left2 = v128.load(tile, 64),
    right2 = v128.load(tile, 80);
  const left3 = v128.load(tile, 96),
    right3 = v128.load(tile, 112);
  for (const end = strip + length * COLUMN; strip != end; strip += COLUMN, out += COLUMN) {
    let factor = v128.load64_splat(strip);
    let left = f64x2.sub(v128.load(out), f64x2.mul(left0, factor));
    let right = f64x2.sub(v128.load(out, 16), f64x2.mul(right0, factor));
    factor = v128.load64_splat(strip, 8);
    left = f64x2.sub(left, f64x2.mul(left1, factor));
    right = f64x2.sub(right, f64x2.mul(right1, factor));
    factor = v128.load64_splat(strip, 16);
    left = f64x2.sub(left, f64x2.mul(left2, factor));
    right = f64x2.sub(right, f64x2.mul(right2, factor));
    factor = v128.load64_splat(strip, 24);
    v128.store(out, f64x2.sub(left, f64x2.mul(left3, factor)));
    v128.store(out, f64x2.sub(right, f64x2.mul(right3, factor)), 16);
  }
}

/** Writes blockᵀ · other by rows to one tile for each of `count` successive blocks. */
export function innerProducts(blocks: usize, count: usize, other: usize, size: usize, tiles: usize): void {
  memory.fill(tiles, 0, count * TILE);
  for (let first: usize = 0; first < size; first += CHUNK) {
    for (let block: usize = 0; block < count; block++) {
      negatedProduct(
        other + first * COLUMN,
        blocks + (block * size + first) * COLUMN,
        min(CHUNK, size - first),
        PRODUCT,
      );
      for (let at: usize = 0, tile = tiles + block * TILE; at < TILE; at += 16) {
        v128.store(tile + at, f64x2.sub(v128.load(tile + at), v128.load(PRODUCT + at)));
      }
    }
  }
}

/**
 * Replaces `outCount` blocks by −Σ block · tile over `count` blocks, which may include them. Each result has `count`
 * tiles in turn. `scratch` has room for a chunk of each result.
 */
export function negatedCombinations(
  blocks: usize,
  count: usize,
  out: usize,
  outCount: usize,
  size: usize,
  tiles: usize,
  scratch: usize,
): void {
  for (let first: usize = 0; first < size; first += CHUNK) {
    const length = min(CHUNK, size - first);
    const bytes = length * COLUMN;
    memory.fill(scratch, 0, outCount * bytes);
    for (let block: usize = 0; block < count; block++) {
      const strip = blocks + (block * size + first) * COLUMN;
      for (let result: usize = 0; result < outCount; result++) {
        subtractTimesTile(strip, tiles + (result * count + block) * TILE, scratch + result * bytes, length);
      }
    }
    for (let result: usize = 0; result < outCount; result++) {
      memory.copy(out + (result * size + first) * COLUMN, scratch + result * bytes, bytes);
    }
  }
}

/** out = matrix · block, for a matrix in compressed rows. */
export function multiplySparse(
  rowStart: usize,
  columns: usize,
  values: usize,
  size: usize,
  block: usize,
  out: usize,
): void {
  for (let row: usize = 0, entry: usize = 0; row < size; row++, out += COLUMN) {
    let left = f64x2.splat(0);
    let right = left;
    for (const end = indexAt(rowStart, row + 1); entry < end; entry++) {
      const factor = v128.load64_splat(values + entry * 8);
      const from = block + indexAt(columns, entry) * COLUMN;
      left = f64x2.add(left, f64x2.mul(v128.load(from), factor));
      right = f64x2.add(right, f64x2.mul(v128.load(from, 16), factor));
    }
    v128.store(out, left);
    v128.store(out, right, 16);
  }
}

/** Adds seeded noise, uniform up to the unknown's weight times the vector's amplitude. */
export function addNoise(block: usize, size: usize, weights: usize, amplitudes: usize, seed: u32): void {
  // A Weyl sequence through a mixing function, as in SplitMix (Steele, Lea and Flood 2014).
  let state = (<u64>seed) << 40;
  for (let row: usize = 0; row < size; row++) {
    const weight = load<f64>(weights + row * 8) / 2147483648.0;
    for (let lane: usize = 0; lane < COLUMN; lane += 8, block += 8) {
      state += 0x9e3779b97f4a7c15;
      let bits = (state ^ (state >> 30)) * 0xbf58476d1ce4e5b9;
      bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
      store<f64>(block, load<f64>(block) + <f64>(<i32>(bits >> 32)) * weight * load<f64>(amplitudes + lane));
    }
  }
}
