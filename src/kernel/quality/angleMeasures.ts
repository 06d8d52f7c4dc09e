import type { CellFrame } from './cellFrame.ts';

const DEGREES = 180 / Math.PI;
/** Of a regular tetrahedron. */
const IDEAL_DIHEDRAL = DEGREES * Math.acos(1 / 3);

/** Angles are compared by a stand-in that grows with them, from 0 to 4, and needs no trigonometry. */
const opening = (cosine: number, isReflex: boolean): number => (isReflex ? 3 + cosine : 1 - cosine);

function degreesOf(open: number): number {
  const clamped = Math.max(0, Math.min(4, open));
  return clamped > 2 ? 360 - DEGREES * Math.acos(clamped - 3) : DEGREES * Math.acos(1 - clamped);
}

/** Of a triangle: the smallest angle if `end` is −1, the largest if it is 1. It is accurate in a needle too. */
function triangleAngle(frame: CellFrame, a: number, b: number, c: number, end: number): number {
  const ab = frame.squared(a, b);
  const ac = frame.squared(a, c);
  const bc = frame.squared(b, c);
  const short = Math.min(ab, ac, bc);
  const middle = Math.max(Math.min(ab, ac), Math.min(Math.max(ab, ac), bc));
  const long = Math.max(ab, ac, bc);
  const twiceArea = Math.sqrt(frame.cross(a, b, c));
  return DEGREES * Math.atan2(2 * twiceArea, end < 0 ? middle + long - short : short + middle - long);
}

/** Leaves the least and the greatest opening in the frame's `vector`, and returns that. */
function leave({ vector }: CellFrame, least: number, most: number): Float64Array {
  vector[0] = least;
  vector[1] = most;
  return vector;
}

/** Of the corners of the faces from `from` up to `to`, which have equally many. */
function faceOpenings(frame: CellFrame, from: number, to: number): Float64Array {
  const { faceStarts, faceCorners } = frame.skeleton;
  const corners = faceStarts[from + 1] - faceStarts[from];
  let least = 4;
  let most = 0;
  for (let face = from; face < to; face++) {
    const first = faceStarts[face];
    if (corners > 3) frame.faceArea(face);
    for (let i = 0; i < corners; i++) {
      const own = faceCorners[first + i];
      const next = faceCorners[i + 1 < corners ? first + i + 1 : first];
      const last = faceCorners[first + (i > 0 ? i : corners) - 1];
      const lengths = Math.sqrt(frame.squared(own, next) * frame.squared(own, last));
      const isReflex = corners > 3 && frame.turn(face, own, next, last) < 0;
      const open = lengths > 0 ? opening(frame.dot(own, next, last) / lengths, isReflex) : 0;
      if (open < least) least = open;
      if (open > most) most = open;
    }
  }
  return leave(frame, least, most);
}

function dihedralOpenings(frame: CellFrame): Float64Array {
  const { normals: n, xyz } = frame;
  const { shape, faceCount, edgeCount, edges, edgeFaces } = frame.skeleton;
  const sense = shape === 'tetra' ? 0 : Math.sign(frame.content());
  for (let face = 0; face < faceCount; face++) {
    const area = frame.faceArea(face);
    if (area === 0) return leave(frame, 0, 2);
    for (let i = 3 * face, scale = 1 / area; i < 3 * face + 3; i++) n[i] *= scale;
  }
  let least = 4;
  let most = 0;
  for (let i = 0; i < 2 * edgeCount; i += 2) {
    const a = 3 * edgeFaces[i];
    const b = 3 * edgeFaces[i + 1];
    const from = edges[i];
    const to = edges[i + 1];
    const isReflex =
      sense !== 0 &&
      sense *
        ((n[a + 1] * n[b + 2] - n[a + 2] * n[b + 1]) * (xyz[to] - xyz[from]) +
          (n[a + 2] * n[b] - n[a] * n[b + 2]) * (xyz[to + 1] - xyz[from + 1]) +
          (n[a] * n[b + 1] - n[a + 1] * n[b]) * (xyz[to + 2] - xyz[from + 2])) <
        0;
    const cosine = -(n[a] * n[b] + n[a + 1] * n[b + 1] + n[a + 2] * n[b + 2]);
    const open = opening(cosine, isReflex);
    if (open < least) least = open;
    if (open > most) most = open;
  }
  return leave(frame, least, most);
}

function extremeAngle(frame: CellFrame, end: number): number {
  if (frame.dimension < 2) return NaN;
  if (frame.skeleton.corners === 3) return triangleAngle(frame, 0, 3, 6, end);
  return degreesOf((frame.dimension === 3 ? dihedralOpenings(frame) : faceOpenings(frame, 0, 1))[end < 0 ? 0 : 1]);
}

export const smallestAngle = (frame: CellFrame): number => extremeAngle(frame, -1);
export const largestAngle = (frame: CellFrame): number => extremeAngle(frame, 1);

const skewOf = (smallest: number, largest: number, ideal: number): number =>
  Math.max((largest - ideal) / (180 - ideal), (ideal - smallest) / ideal);

const skewOfOpenings = (openings: Float64Array, ideal: number): number =>
  skewOf(degreesOf(openings[0]), degreesOf(openings[1]), ideal);

/** Over the corners of all faces, each against the regular polygon; in a tetrahedron over the dihedral angles too. */
export function equiangleSkew(frame: CellFrame): number {
  const { shape, faceCount, faceStarts } = frame.skeleton;
  if (frame.dimension < 2) return NaN;
  if (shape === 'triangle') return skewOf(smallestAngle(frame), largestAngle(frame), 60);
  let worst = shape === 'tetra' ? skewOfOpenings(dihedralOpenings(frame), IDEAL_DIHEDRAL) : 0;
  for (let from = 0, to = 0; from < faceCount; from = to) {
    const corners = faceStarts[from + 1] - faceStarts[from];
    while (to < faceCount && faceStarts[to + 1] - faceStarts[to] === corners) to++;
    worst = Math.max(worst, skewOfOpenings(faceOpenings(frame, from, to), 180 - 360 / corners));
  }
  return worst;
}

/** The cosine of the angle between the normals at two corners of a quad, which fold it along the other diagonal. */
function foldCosine(frame: CellFrame, a: number, b: number, c: number, d: number): number {
  const { vector } = frame;
  const first = frame.cross(a, b, d);
  const x = vector[0];
  const y = vector[1];
  const z = vector[2];
  const lengths = Math.sqrt(first * frame.cross(c, d, b));
  return lengths > 0 ? (x * vector[0] + y * vector[1] + z * vector[2]) / lengths : 1;
}

/** The cosine of twice the largest angle by which a triangle of a polygon's fan leaves its mean plane. */
function fanCosine(frame: CellFrame, face: number): number {
  const { faceStarts, faceCorners: corners } = frame.skeleton;
  const first = faceStarts[face];
  const area = frame.faceArea(face);
  let least = 1;
  for (let i = first + 2; i < faceStarts[face + 1]; i++) {
    const squared = frame.cross(corners[first], corners[i - 1], corners[i]);
    // A sliver between corners in a row has no plane to speak of.
    if (squared < 1e-2 * area * area) continue;
    least = Math.min(least, (2 * frame.turn(face, corners[first], corners[i - 1], corners[i]) ** 2) / squared - 1);
  }
  return least;
}

/** Of the worst face with more than three corners. */
export function warpage(frame: CellFrame): number {
  const { faceCount, faceStarts, faceCorners: at } = frame.skeleton;
  let least = Infinity;
  for (let face = 0; face < faceCount && !frame.isPlane; face++) {
    const i = faceStarts[face];
    const corners = faceStarts[face + 1] - i;
    if (corners > 4) least = Math.min(least, fanCosine(frame, face));
    if (corners !== 4) continue;
    least = Math.min(least, foldCosine(frame, at[i], at[i + 1], at[i + 2], at[i + 3]));
    least = Math.min(least, foldCosine(frame, at[i + 1], at[i + 2], at[i + 3], at[i]));
  }
  return least === Infinity ? NaN : Math.max(0, 1 - least ** 3);
}
