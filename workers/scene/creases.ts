import { Ints, Reals } from '../../src/formats/reading/growing.ts';

/** Faces that meet at more than 30° make a feature edge. */
const LEAST_SMOOTH = Math.cos(Math.PI / 6);
/** An edge's record: the next at its lower node, its higher node, the faces on it, and its first vertex in `chains`. */
const [NEXT, OTHER, FACES, CHAIN, RECORD] = [0, 1, 2, 3, 4];
const SHARP = 3;

/** Finds the feature edges of a surface: those that are sharp, free, or shared by more than two faces. */
export class Creases {
  private readonly firsts: Int32Array;
  private readonly records = new Ints();
  /** For each edge, the normal of its first face, as if that ran from the lower node to the higher. */
  private readonly normals = new Reals();
  private readonly chains = new Ints();

  constructor(nodeCount: number) {
    this.firsts = new Int32Array(nodeCount).fill(-1);
  }

  /** Returns whether the edge is new. If so, give its vertices to `extend`. */
  add(from: number, to: number, normal: Float64Array): boolean {
    const low = Math.min(from, to);
    const high = Math.max(from, to);
    const sign = from < to ? 1 : -1;
    const { records, normals } = this;
    for (let edge = this.firsts[low]; edge >= 0; edge = records.values[RECORD * edge + NEXT]) {
      if (records.values[RECORD * edge + OTHER] !== high) continue;
      let cosine = 0;
      for (let axis = 0; axis < 3; axis++) cosine -= sign * normal[axis] * normals.values[3 * edge + axis];
      records.values[RECORD * edge + FACES] += cosine < LEAST_SMOOTH ? SHARP : 1;
      return false;
    }
    records.push(this.firsts[low]);
    this.firsts[low] = normals.length / 3;
    records.push(high);
    records.push(1);
    records.push(this.chains.length);
    for (let axis = 0; axis < 3; axis++) normals.push(sign * normal[axis]);
    return true;
  }

  extend(vertex: number): void {
    this.chains.push(vertex);
  }

  /** `withFree` takes in the edges that only one face has. */
  eachSegment(withFree: boolean, visit: (a: number, b: number) => void): void {
    const { records, chains } = this;
    for (let at = 0; at < records.length; at += RECORD) {
      const faces = records.values[at + FACES];
      if (faces === 2 || (faces === 1 && !withFree)) continue;
      const end = at + RECORD < records.length ? records.values[at + RECORD + CHAIN] : chains.length;
      for (let i = records.values[at + CHAIN] + 1; i < end; i++) visit(chains.values[i - 1], chains.values[i]);
    }
  }
}
