import type { Mesh } from '../../src/kernel/mesh/mesh.ts';
import type { Thumbnail } from '../smallPicture.ts';
import { HeldMesh } from './heldMesh.ts';

/** To the right, up, and towards an eye above the front right corner. */
const CORNER_AXES = [
  [0.8, 0.6, 0],
  [-0.3, 0.4, 0.866],
  [0.52, -0.693, 0.5],
];
const PLANE_AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The skin of any mesh, from back to front, in the colours of its scaled Jacobian. */
export function solidThumbnail(mesh: Mesh): Thumbnail {
  const source = { measure: 'scaledJacobian', log: false } as const;
  const { skin, spread } = new HeldMesh(mesh, []).body({ source, peel: 0, shrink: 0, switches: [] });
  const axes = mesh.dimension === 2 ? PLANE_AXES : CORNER_AXES;
  const seen = Array.from(skin.nodeNumbers, (_, vertex) =>
    axes.map((axis) => axis.reduce((sum, part, i) => sum + part * skin.points[8 * vertex + i], 0)),
  );
  const { count, corners, values } = skin.triangles;
  const pieces = Array.from({ length: count }, (_, piece) => {
    const [a, b, c] = Array.from(corners.subarray(4 * piece, 4 * piece + 3), (vertex) => seen[vertex]);
    const [u, v] = [b, c].map((to) => to.map((part, axis) => part - a[axis]));
    const normal = [1, 2, 0].map((i) => u[i] * v[(i + 1) % 3] - u[(i + 1) % 3] * v[i]);
    return {
      rim: [a, b, c, a].flatMap(([x, y]) => [x, y]),
      nearness: a[2] + b[2] + c[2],
      shade: 1 - Math.max(0, Math.min(1, values[piece] + spread!.offset)),
      light: 0.6 + 0.4 * Math.abs(normal[2] / Math.hypot(...normal) || 0),
      edges: corners[4 * piece + 3] & 7,
    };
  }).sort((a, b) => a.nearness - b.nearness);
  const [width, height] = [0, 1].map((axis) => 2 * seen.reduce((most, at) => Math.max(most, Math.abs(at[axis])), 0));
  return {
    width,
    height,
    corners: Float32Array.from(pieces.flatMap(({ rim }) => rim)),
    shades: Float32Array.from(pieces, ({ shade }) => shade),
    solid: {
      lights: Float32Array.from(pieces, ({ light }) => light),
      edges: Uint8Array.from(pieces, ({ edges }) => edges),
    },
  };
}
