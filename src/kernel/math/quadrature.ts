/** Points and weights on the unit interval, right triangle or square. The weights sum to its measure. */
export interface Rule {
  readonly dimension: number;
  /** `dimension` coordinates for each point. */
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

/** Gauss–Legendre points on [0, 1], exact for polynomials of `degree`. */
export function lineRule(degree: number): Rule {
  const count = (degree >> 1) + 1;
  const points = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    let root = Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    // From this guess Newton's method reaches rounding in five rounds.
    for (let round = 0; round < 6; round++) {
      let value = root;
      let previous = 1;
      for (let k = 2; k <= count; k++) {
        const next = ((2 * k - 1) * root * value - (k - 1) * previous) / k;
        previous = value;
        value = next;
      }
      slope = (count * (root * value - previous)) / (root * root - 1);
      root -= value / slope;
    }
    points[i] = (1 - root) / 2;
    weights[i] = 1 / ((1 - root * root) * slope * slope);
  }
  return { dimension: 1, points, weights };
}

/** A share of the area for each point, and two barycentric coordinates whose permutations are the points. */
type Orbit = readonly [weight: number, first: number, second: number];

/** The symmetric rules with positive weights that Strang and Fix, and Dunavant, tabulate. */
const SYMMETRIC: readonly { degree: number; orbits: readonly Orbit[] }[] = [
  { degree: 2, orbits: [[1 / 3, 1 / 6, 1 / 6]] },
  {
    degree: 4,
    orbits: [
      [0.22338158967801147, 0.4459484909159649, 0.4459484909159649],
      [0.10995174365532187, 0.09157621350977074, 0.09157621350977074],
    ],
  },
  {
    degree: 6,
    orbits: [
      [0.11678627572637937, 0.24928674517091043, 0.24928674517091043],
      [0.05084490637020682, 0.06308901449150223, 0.06308901449150223],
      [0.08285107561837357, 0.053145049844816945, 0.3103524510337844],
    ],
  },
];

function planeRule(rows: readonly (readonly number[])[]): Rule {
  return {
    dimension: 2,
    points: Float64Array.from(rows.flatMap(([, xi, eta]) => [xi, eta])),
    weights: Float64Array.from(rows, ([weight]) => weight),
  };
}

function permutations([share, a, b]: Orbit): number[][] {
  const [weight, c] = [share / 2, 1 - a - b];
  const turned = [
    [weight, a, b],
    [weight, c, a],
    [weight, b, c],
  ];
  return a === b ? turned : [...turned, ...turned.map(([, xi, eta]) => [weight, eta, xi])];
}

/** A rule exact for polynomials of `degree`, with all points inside. Beyond degree 6 it is a collapsed Gauss product. */
export function triangleRule(degree: number): Rule {
  if (degree <= 1) return planeRule([[1 / 2, 1 / 3, 1 / 3]]);
  const symmetric = SYMMETRIC.find((rule) => rule.degree >= degree);
  if (symmetric) return planeRule(symmetric.orbits.flatMap(permutations));
  const { points, weights } = lineRule(degree + 1);
  return planeRule(
    [...points].flatMap((xi, i) => [...points].map((t, j) => [weights[i] * weights[j] * (1 - xi), xi, t * (1 - xi)])),
  );
}

/** The product of two Gauss rules, exact for polynomials of `degree` in each coordinate. */
export function squareRule(degree: number): Rule {
  const { points, weights } = lineRule(degree);
  return planeRule([...points].flatMap((xi, i) => [...points].map((eta, j) => [weights[i] * weights[j], xi, eta])));
}
