import type { Mesh } from '../kernel/mesh/mesh.ts';

/** The corners as seen along the axis that faces the polygon most, running anticlockwise. */
function flattened({ points, dimension }: Pick<Mesh, 'points' | 'dimension'>, ring: readonly number[]): number[][] {
  const at = (node: number, axis: number): number =>
    axis < dimension ? points[dimension * node + axis] - points[dimension * ring[0] + axis] : 0;
  const views = [0, 1, 2].map((axis) => {
    const corners = ring.map((node) => [at(node, axis), at(node, (axis + 1) % 3)]);
    const area = corners.reduce((sum, [x, y], i) => sum + corners.at(i - 1)![0] * y - corners.at(i - 1)![1] * x, 0);
    return { size: Math.abs(area), corners: area < 0 ? corners.map(([x, y]) => [y, x]) : corners };
  });
  return views.reduce((best, view) => (view.size > best.size ? view : best)).corners;
}

/** Cuts a polygon, concave or not, into triangles that run as it does. What is left of one that crosses itself is fanned. */
export function clipEars(mesh: Pick<Mesh, 'points' | 'dimension'>, nodes: Iterable<number>): number[][] {
  const ring = [...nodes];
  if (ring.length === 3) return [ring];
  const corners = flattened(mesh, ring);
  const turn = (a: number, b: number, c: number): number =>
    (corners[b][0] - corners[a][0]) * (corners[c][1] - corners[a][1]) -
    (corners[b][1] - corners[a][1]) * (corners[c][0] - corners[a][0]);
  const left = [...ring.keys()];
  const triangles: number[][] = [];
  for (let tip = 0, misses = 0; left.length > 2; tip = (tip + 1) % left.length) {
    const ear = [left.at(tip - 1)!, left[tip], left[(tip + 1) % left.length]];
    const [a, b, c] = ear;
    const isInside = (p: number): boolean =>
      turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0 && ear.every((own) => ring[own] !== ring[p]);
    if (misses < left.length && (turn(a, b, c) <= 0 || left.some(isInside))) misses++;
    else {
      triangles.push(ear.map((corner) => ring[corner]));
      if (misses < left.length) misses = 0;
      left.splice(tip, 1);
    }
  }
  return triangles;
}
