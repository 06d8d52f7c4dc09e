import type { Remark } from '../base/remark.ts';
import { counted, percent } from '../base/wording.ts';
import type { Triangulation } from '../edit/triangulation.ts';
import { centroidOf, largestCosine } from '../mesh/triangles.ts';
import type { Gap } from './gap.ts';
import type { Lineage } from './lineage.ts';
import type { LayerOptions } from './options.ts';

// What the user should know of a finished mesh: where it is not as they asked.

/** A first cell has its height if it is within this share of it. */
const HEIGHT_TOLERANCE = 0.05;
/** Less than this share of the walls' length, or of the cells, is not worth a word: sharp corners take that much. */
const WORTH_A_WORD = 0.02;
/** Solvers begin to mind an angle of this many degrees. */
const WIDE_ANGLE = 135;

const centreOf = ({ points, origin }: Triangulation, triangle: number): number[] =>
  centroidOf(points, { nodes: origin, nodesPerCell: 3 }, triangle);

/** The triangles that no front built, in faces where one did build. */
export function pocketTriangles(gap: Gap): number[] {
  const { face, triangleCount } = gap.mesh;
  const reached = new Set<number>();
  for (let triangle = 0, last = NaN; triangle < triangleCount; triangle++)
    if (face[triangle] !== last && gap.isBuilt(3 * triangle)) reached.add((last = face[triangle]));
  const pockets: number[] = [];
  for (let triangle = 0; triangle < triangleCount; triangle++)
    if (!gap.isBuilt(3 * triangle) && reached.has(face[triangle])) pockets.push(triangle);
  return pockets;
}

export function remarkOnPockets(mesh: Triangulation, pockets: readonly number[], share: number): Remark[] {
  if (share < WORTH_A_WORD) return [];
  const text = `The fronts could not close everywhere: ${percent(share)} of the cells are ordinary triangles in pockets.`;
  return [{ text, point: centreOf(mesh, pockets[0]) }];
}

/** On the walls' pipes: first cells of another height, and a band with fewer layers. */
export function remarkOnWalls(mesh: Triangulation, lineage: Lineage, { firstHeight, band }: LayerOptions): Remark[] {
  const { points } = mesh;
  const tallies = [0, 1].map(() => ({ length: 0, longest: 0, point: [0, 0] }));
  let whole = 0;
  for (const rungs of lineage.pipes.slice(0, lineage.wallPipes)) {
    const [a, b] = rungs;
    const span = Math.sqrt(mesh.squaredDistance(a, b));
    const heightOf = (top: number): number =>
      ((points[2 * b] - points[2 * a]) * (points[2 * top + 1] - points[2 * a + 1]) -
        (points[2 * b + 1] - points[2 * a + 1]) * (points[2 * top] - points[2 * a])) /
      span;
    const height = rungs.length > 2 ? (heightOf(rungs[2]) + heightOf(rungs[3])) / 2 : 0;
    const misses = [
      Math.abs(height / firstHeight - 1) > HEIGHT_TOLERANCE,
      band?.meeting === 'trim' && rungs.length / 2 - 1 < band.count,
    ];
    whole += span;
    tallies.forEach((tally, kind) => {
      if (!misses[kind]) return;
      tally.length += span;
      if (span > tally.longest) Object.assign(tally, { longest: span, point: mesh.positionBetween(a, b) });
    });
  }
  const cause =
    band?.meeting === 'shrink'
      ? 'the band is shrunk to fit a gap, or turns a corner'
      : 'gaps, corners or sizes leave no room for it';
  const texts = [
    (share: string) => `Along ${share} of the walls the first cell is not of the height asked: ${cause}.`,
    (share: string) => `Along ${share} of the walls the band is trimmed, where it meets another or turns a corner.`,
  ];
  return tallies.flatMap(({ length, point }, kind) =>
    length < WORTH_A_WORD * whole ? [] : [{ text: texts[kind](percent(length / whole)), point }],
  );
}

export function remarkOnAngles(mesh: Triangulation, triangles: readonly number[]): Remark[] {
  const { points, origin } = mesh;
  const wide = triangles.flatMap((triangle) => {
    const cosine = largestCosine(points, origin[3 * triangle], origin[3 * triangle + 1], origin[3 * triangle + 2]);
    const degrees = (Math.acos(Math.max(-1, cosine)) * 180) / Math.PI;
    return degrees > WIDE_ANGLE ? [{ triangle, degrees }] : [];
  });
  if (wide.length === 0) return [];
  const { triangle, degrees } = wide.reduce((a, b) => (b.degrees > a.degrees ? b : a));
  const cells = counted(wide.length, 'cell has an angle', 'cells have angles');
  const text = `${cells} over ${WIDE_ANGLE}°, up to ${degrees.toFixed(0)}°, where flat cells meet in a gap or at a corner.`;
  return [{ text, point: centreOf(mesh, triangle) }];
}
