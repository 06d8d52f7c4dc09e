// Outlines as lists of pieces, each a function from 0..1 to a point. Nothing here comes from the kernel.

export const plus = (a, b, factor = 1) => [a[0] + factor * b[0], a[1] + factor * b[1]];
export const polar = (radius, angle) => [radius * Math.cos(angle), radius * Math.sin(angle)];
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

export const line = (a, b) => (t) => plus(a, plus(b, a, -1), t);

export const arc = (centre, radii, from, to) => (t) => {
  const angle = from + t * (to - from);
  return [centre[0] + radii[0] * Math.cos(angle), centre[1] + radii[1] * Math.sin(angle)];
};

export const cubic = (a, b, c, d) => (t) => {
  const s = 1 - t;
  const along = (k) => s * s * (s * a[k] + 3 * t * b[k]) + t * t * (3 * s * c[k] + t * d[k]);
  return [along(0), along(1)];
};

export const ring = (points) => points.map((point, i) => line(point, points[(i + 1) % points.length]));

/** The periodic cubic spline by chord length, its slopes found by Gauss–Seidel sweeps. */
export function periodicSpline(points) {
  const wrap = (i) => (i + points.length) % points.length;
  const chords = points.map((point, i) => apart(point, points[wrap(i + 1)]));
  const secant = (i, k) => (points[wrap(i + 1)][k] - points[i][k]) / chords[i];
  const slopes = points.map(() => [0, 0]);
  for (let sweep = 0; sweep < 60; sweep++) {
    for (const i of points.keys()) {
      const [last, next] = [wrap(i - 1), wrap(i + 1)];
      slopes[i] = [0, 1].map(
        (k) =>
          (chords[i] * (3 * secant(last, k) - slopes[last][k]) + chords[last] * (3 * secant(i, k) - slopes[next][k])) /
          (2 * (chords[last] + chords[i])),
      );
    }
  }
  return points.map((point, i) => {
    const [next, third] = [wrap(i + 1), chords[i] / 3];
    return cubic(point, plus(point, slopes[i], third), plus(points[next], slopes[next], -third), points[next]);
  });
}

/** The point, heading and curvature of a piece, by differences of the fourth order. */
export function frameAt(piece, t) {
  const step = 1e-3;
  const [a, b, point, c, d] = [-2, -1, 0, 1, 2].map((i) => piece(t + i * step));
  const [dx, dy] = [0, 1].map((k) => (a[k] - 8 * b[k] + 8 * c[k] - d[k]) / (12 * step));
  const [ddx, ddy] = [0, 1].map((k) => (16 * (b[k] + c[k]) - 30 * point[k] - a[k] - d[k]) / (12 * step * step));
  return { point, heading: Math.atan2(dy, dx), curvature: (dx * ddy - dy * ddx) / Math.hypot(dx, dy) ** 3 };
}

/** A pose scales, turns (in radians) and shifts. */
export function posed({ scale, turn, shift }, [x, y]) {
  const [cos, sin] = polar(scale, turn);
  return [shift[0] + (cos * x - sin * y), shift[1] + (sin * x + cos * y)];
}

export const after = (outer, inner) => ({
  scale: outer.scale * inner.scale,
  turn: outer.turn + inner.turn,
  shift: posed(outer, inner.shift),
});
