import { incidenceOf } from '../src/kernel/mesh/incidence.ts';
import { blockOf, nodeCount } from '../src/kernel/mesh/mesh.ts';
import type { DrawnFrame } from './drawnFrame.ts';
import { MOST_EDDY_LEVELS } from './pictureShade.ts';

/** As shares of the stream function's spread: evenly spaced lines show any deeper eddy, and single precision no shallower. */
const DEPTHS = { least: 3e-6, most: 0.1 };
/** A hollow that has fewer vertices, and is shallower too, is the solution's error and no eddy. */
const CREDIBLE = { vertices: 5, depth: 5e-4 };
/** Shares of the way from an eddy's rim to its eye. */
const LINES_AT = [0.04, 0.35, 0.75];

/**
 * Levels of a stream function that show the eddies which are too weak for evenly spaced lines, the strongest first.
 * An eddy is the hollow round an inner extreme, filled until it spills over a saddle or reaches the boundary.
 */
function eddyLevelsOf({ mesh, picture }: DrawnFrame, stream: Float64Array, spread: number): number[] {
  const corners = picture.corners.subarray(0, 4 * picture.cellCount);
  const { start, slots } = incidenceOf(corners, nodeCount(mesh));
  const isOnRim = new Uint8Array(stream.length);
  for (const node of blockOf(mesh, 'line').nodes) isOnRim[node] = 1;

  const isEye = (node: number, sign: number): boolean => {
    for (let i = 4 * start[node]; i < 4 * start[node + 1]; i++)
      if (sign * (stream[corners[(slots[i >> 2] & ~3) + (i & 3)]] - stream[node]) < 0) return false;
    return true;
  };
  const depthAt = (eye: number, sign: number): number => {
    const heightOf = (node: number): number => sign * (stream[node] - stream[eye]);
    const met = new Set([eye]);
    const shore = [eye];
    for (let filled = 0, depth = 0; shore.length > 0 && depth < DEPTHS.most * spread; filled++) {
      let lowest = 0;
      for (let i = 1; i < shore.length; i++) if (heightOf(shore[i]) < heightOf(shore[lowest])) lowest = i;
      const [node] = shore.splice(lowest, 1);
      depth = Math.max(depth, heightOf(node));
      if (isOnRim[node] || heightOf(node) < 0)
        return filled < CREDIBLE.vertices && depth < CREDIBLE.depth * spread ? 0 : depth;
      if (filled > 0 && depth === 0) break;
      for (let i = 4 * start[node]; i < 4 * start[node + 1]; i++) {
        const other = corners[(slots[i >> 2] & ~3) + (i & 3)];
        if (!met.has(other)) shore.push(other);
        met.add(other);
      }
    }
    return 0;
  };

  const eddies: { depth: number; levels: number[] }[] = [];
  for (let node = 0; node < stream.length; node++) {
    if (isOnRim[node] || start[node] === start[node + 1]) continue;
    const sign = isEye(node, 1) ? 1 : isEye(node, -1) ? -1 : 0;
    const depth = sign && depthAt(node, sign);
    if (depth > DEPTHS.least * spread && depth < DEPTHS.most * spread)
      eddies.push({ depth, levels: LINES_AT.map((share) => stream[node] + sign * (1 - share) * depth) });
  }
  return eddies
    .sort((a, b) => b.depth - a.depth)
    .flatMap(({ levels }) => levels)
    .slice(0, MOST_EDDY_LEVELS);
}

export function withEddies(frame: DrawnFrame): DrawnFrame {
  const stream = frame.fields.find(({ name }) => name === frame.words?.lines?.of);
  const range = stream && frame.ranges?.[stream.name];
  return range
    ? { ...frame, eddyLevels: eddyLevelsOf(frame, stream.values, range.most.value - range.least.value) }
    : frame;
}
