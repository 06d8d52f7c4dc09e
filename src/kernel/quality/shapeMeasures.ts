import type { CellFrame } from './cellFrame.ts';
import { over, principalAxes, squaredAt, squaredEdges } from './sizeMeasures.ts';

// The definitions are those of Stimpson, Ernst, Knupp, Pébay and Thompson, "The Verdict geometric quality library".

const ROOT_THREE = Math.sqrt(3);
/** The mean ratio of the tetrahedron at a corner of the regular wedge, and of the regular pyramid. */
const WEDGE_CORNER = (12 * Math.cbrt(3 / 16)) / 8;
const PYRAMID_CORNER = 6 / 7;

const share = (part: number, whole: number): number => (whole > 0 ? part / whole : 0);
const twoThirds = (value: number): number => (value > 0 ? Math.cbrt(value * value) : 0);

function tetraScaledJacobian(frame: CellFrame, a: number, b: number, c: number, d: number): number {
  const ab = frame.squared(a, b);
  const ac = frame.squared(a, c);
  const ad = frame.squared(a, d);
  const bc = frame.squared(b, c);
  const bd = frame.squared(b, d);
  const cd = frame.squared(c, d);
  const product = Math.max(ab * ac * ad, ab * bc * bd, ac * bc * cd, ad * bd * cd);
  return share(Math.SQRT2 * frame.triple(a, b, c, d), Math.sqrt(product));
}

function centralScaledJacobian(frame: CellFrame): number {
  const a = principalAxes(frame);
  const volume =
    a[0] * (a[4] * a[8] - a[5] * a[7]) + a[1] * (a[5] * a[6] - a[3] * a[8]) + a[2] * (a[3] * a[7] - a[4] * a[6]);
  return share(volume, Math.sqrt(squaredAt(a, 0) * squaredAt(a, 3) * squaredAt(a, 6)));
}

/** Signed. In the plane, `sense` is 1 where anticlockwise cells count as positive, and −1 where clockwise ones do. */
export function scaledJacobian(frame: CellFrame, sense: number): number {
  const { shape, corners, tripods: t } = frame.skeleton;
  if (shape === 'tetra') return tetraScaledJacobian(frame, 0, 3, 6, 9);
  let least = Infinity;
  if (frame.dimension === 2) {
    const sign = sense * frame.content() < 0 ? -1 : 1;
    let nearest = Infinity;
    for (let own = 0, end = 3 * corners; own < end; own += 3) {
      const next = (own + 3) % end;
      const last = (own + end - 3) % end;
      const sine = share(
        frame.turn(0, own, next, last),
        Math.sqrt(frame.squared(own, next) * frame.squared(own, last)),
      );
      least = Math.min(least, sign * sine);
      nearest = Math.min(nearest, sine);
    }
    return corners === 3 ? (sign * 2 * nearest) / ROOT_THREE : least;
  }
  for (let i = 0; i < t.length; i += 4) {
    if (shape === 'pyramid')
      least = Math.min(least, Math.SQRT2 * tetraScaledJacobian(frame, t[i], t[i + 1], t[i + 2], 12));
    else {
      const product = frame.squared(t[i], t[i + 1]) * frame.squared(t[i], t[i + 2]) * frame.squared(t[i], t[i + 3]);
      least = Math.min(least, share(frame.triple(t[i], t[i + 1], t[i + 2], t[i + 3]), Math.sqrt(product)));
    }
  }
  if (shape === 'pyramid') return Math.min(least, 2 - least);
  return shape === 'wedge' ? (2 * least) / ROOT_THREE : Math.min(least, centralScaledJacobian(frame));
}

/** The sum of the squares of the three edges at the tripod that starts at `i`. */
function tripodSquares(frame: CellFrame, i: number): number {
  const t = frame.skeleton.tripods;
  return frame.squared(t[i], t[i + 1]) + frame.squared(t[i], t[i + 2]) + frame.squared(t[i], t[i + 3]);
}

function tripodVolume(frame: CellFrame, i: number): number {
  const t = frame.skeleton.tripods;
  return frame.triple(t[i], t[i + 1], t[i + 2], t[i + 3]);
}

/** Of a cell's face that is a quad. */
function quadShape(frame: CellFrame, face: number): number {
  const { faceStarts, faceCorners } = frame.skeleton;
  frame.faceArea(face);
  let least = 1;
  for (let i = 0, first = faceStarts[face]; i < 4; i++) {
    const own = faceCorners[first + i];
    const next = faceCorners[first + ((i + 1) & 3)];
    const last = faceCorners[first + ((i + 3) & 3)];
    least = Math.min(
      least,
      share(2 * frame.turn(face, own, next, last), frame.squared(own, next) + frame.squared(own, last)),
    );
  }
  return Math.max(0, least);
}

/** That of its base, times the cosine by which the apex leans, times the height over the regular one or its inverse. */
function pyramidShape(frame: CellFrame): number {
  const { xyz, vector } = frame;
  const base = quadShape(frame, 4);
  const normalLength = Math.sqrt(frame.cross(0, 3, 9));
  let height = 0;
  let squaredAxis = 0;
  for (let i = 0; i < 3; i++) {
    const along = xyz[12 + i] - (xyz[3 + i] + xyz[6 + i] + xyz[9 + i]) / 4;
    height += share(along * vector[i], normalLength);
    squaredAxis += along * along;
  }
  const ratio = share(Math.abs(height), Math.sqrt(frame.longestSquared() / 2));
  return base * share(Math.abs(height), Math.sqrt(squaredAxis)) * Math.min(ratio, 1 / ratio);
}

/** What Verdict calls shape. It does not see orientation. */
export function meanRatio(frame: CellFrame): number {
  const { shape, corners, tripods } = frame.skeleton;
  switch (shape) {
    case 'triangle':
      return share(2 * ROOT_THREE * Math.sqrt(frame.cross(0, 3, 6)), squaredEdges(frame));
    case 'quad':
      return quadShape(frame, 0);
    case 'polygon':
      return share(4 * Math.tan(Math.PI / corners) * frame.faceArea(0), squaredEdges(frame));
    case 'tetra':
      return share(12 * twoThirds(3 * Math.abs(frame.content())), squaredEdges(frame));
    case 'pyramid':
      return pyramidShape(frame);
    case 'wedge':
    case 'hexahedron': {
      const scale = Math.sign(frame.content()) * (shape === 'wedge' ? 2 / ROOT_THREE : 1);
      let least = 1;
      for (let i = 0; i < tripods.length; i += 4)
        least = Math.min(least, share(3 * twoThirds(scale * tripodVolume(frame, i)), tripodSquares(frame, i)));
      return least;
    }
    default:
      return NaN;
  }
}

/** Of the worst corner, against that of the regular cell. It does not see orientation. */
export function condition(frame: CellFrame): number {
  const { shape, tripods: t } = frame.skeleton;
  if (shape === 'triangle' || shape === 'quad') return 1 / meanRatio(frame);
  if (shape === 'tetra') {
    const faces = frame.cross(0, 3, 6) + frame.cross(0, 3, 9) + frame.cross(0, 6, 9) + frame.cross(3, 6, 9);
    return over(Math.sqrt(squaredEdges(frame) * faces), 36 * Math.abs(frame.content()));
  }
  if (t.length === 0) return NaN;
  const sense = Math.sign(frame.content());
  let most = 1;
  for (let i = 0; i < t.length; i += 4) {
    const volume = sense * tripodVolume(frame, i);
    const own = t[i];
    const a = t[i + 1];
    const b = t[i + 2];
    const c = t[i + 3];
    if (shape === 'hexahedron') {
      const faces = frame.cross(own, a, b) + frame.cross(own, b, c) + frame.cross(own, c, a);
      most = Math.max(most, over(Math.sqrt(tripodSquares(frame, i) * faces), 3 * volume));
    } else {
      const squares = tripodSquares(frame, i) + frame.squared(a, b) + frame.squared(b, c) + frame.squared(c, a);
      const regular = shape === 'wedge' ? WEDGE_CORNER : PYRAMID_CORNER;
      most = Math.max(most, over(regular * squares, 12 * twoThirds(volume / 2)));
    }
  }
  return most;
}
