/** Adds `share` of the point at `t` along a side, by Lagrange's polynomials through its evenly spaced nodes. */
export function addSide(weights: number[], size: number, order: number, side: number, t: number, share: number): void {
  for (let step = 0; step <= order; step++) {
    let weight = share;
    for (let other = 0; other <= order; other++) if (other !== step) weight *= (order * t - other) / (step - other);
    weights[(side * order + step) % size] += weight;
  }
}

/** A face spanned between its curved sides, as a grid of triangles. */
export interface FaceGrid {
  /** For each vertex, the weight of each node round the face. */
  readonly weights: readonly (readonly number[])[];
  /** For each vertex, the place round the face of the node that it is, or −1. */
  readonly nodes: readonly number[];
  /** Three vertices each, and a bit for each corner whose opposite side lies on the rim. */
  readonly triangles: readonly (readonly number[])[];
  /** For each side, its vertices from end to end. */
  readonly rims: readonly (readonly number[])[];
}

/** Coons's patch on a quad. On a triangle each side's bulge is blended in, which is exact for quadratic cells. */
function weightsAt(corners: number, order: number, u: number, v: number): number[] {
  const size = corners * order;
  const weights = Array.from({ length: size }, () => 0);
  const own = corners === 3 ? [1 - u - v, u, v] : [(1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v];
  for (let side = 0; side < corners; side++) {
    const next = (side + 1) % corners;
    const t = corners === 3 ? (1 + own[next] - own[side]) / 2 : [u, v, 1 - u, 1 - v][side];
    const share = corners === 3 ? (own[side] * own[next]) / (t * (1 - t) || Infinity) : [1 - v, u, v, 1 - u][side];
    addSide(weights, size, order, side, t, share);
    weights[side * order] += own[side] - share * (1 - t);
    weights[next * order] -= share * t;
  }
  return weights;
}

export function faceGrid(corners: number, order: number, splits: number): FaceGrid {
  const places: number[][] = [];
  for (let j = 0; j <= splits; j++)
    for (let i = 0; i <= (corners === 3 ? splits - j : splits); i++) places.push([i, j]);
  const at = (i: number, j: number): number => places.findIndex((place) => place[0] === i && place[1] === j);
  const onSide = (side: number, k: number): number => {
    const back = splits - k;
    return corners === 3
      ? [at(k, 0), at(back, k), at(0, back)][side]
      : [at(k, 0), at(splits, k), at(back, splits), at(0, back)][side];
  };
  const rims = Array.from({ length: corners }, (_, side) =>
    Array.from({ length: splits + 1 }, (_, k) => onSide(side, k)),
  );
  const onRim = (a: number, b: number): number => Number(rims.some((rim) => rim.includes(a) && rim.includes(b)));
  const triangles = places
    .flatMap(([i, j]) => [
      [at(i, j), at(i + 1, j), at(i, j + 1)],
      [at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)],
    ])
    .filter((vertices) => !vertices.includes(-1))
    .map(([a, b, c]) => [a, b, c, onRim(b, c) | (onRim(c, a) << 1) | (onRim(a, b) << 2)]);
  const weights = places.map(([i, j]) => weightsAt(corners, order, i / splits, j / splits));
  const nodes = places.map(() => -1);
  for (const [side, rim] of rims.entries())
    for (let k = 0; k < splits; k++)
      if ((k * order) % splits === 0) nodes[rim[k]] = side * order + (k * order) / splits;
  return { weights, nodes, triangles, rims };
}
