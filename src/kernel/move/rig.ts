import type { Work } from '../base/work.ts';
import { cornerMesh } from '../mesh/cornerMesh.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { cornerTriples, worstCorner, type WorstCorner } from './corners.ts';
import { networkOf, type Network } from './network.ts';
import { INNER, rigOutline, type Outline } from './outline.ts';
import { ridersOf } from './riders.ts';
import { SLIDING, type Roles } from './roles.ts';

/** All that depends only on the unmoved mesh and on which sides move, so that a drag pays for it once. */
export interface Rig {
  readonly key: string;
  /** The unmoved mesh, at order 1. */
  readonly mesh: Mesh;
  readonly corners: Int32Array;
  readonly worst: WorstCorner;
  readonly outline: Outline;
  /** None for a mesh without layers. */
  readonly riders: Int32Array;
  readonly networks: { riding?: Network; free?: Network };
}

const rigs = new WeakMap<Mesh, Rig>();

export function* rigOf(given: Mesh, roles: Roles): Work<Rig> {
  const key = roles.ofEdge.join();
  const known = rigs.get(given);
  if (known?.key === key) return known;
  const mesh = cornerMesh(given);
  const outline = yield* rigOutline(mesh, roles);
  const riders = mesh.layering ? ridersOf(mesh, mesh.layering, outline) : new Int32Array(0);
  const corners = cornerTriples(mesh);
  const rig = { key, mesh, corners, worst: worstCorner(corners, mesh.points), outline, riders, networks: {} };
  rigs.set(given, rig);
  return rig;
}

/** The springs with the riders held, or with all inner nodes free. */
export function* networkIn(
  { mesh, corners, outline, riders, networks }: Rig,
  kind: keyof Rig['networks'],
): Work<Network> {
  if (networks[kind]) return networks[kind];
  const isFree = Uint8Array.from(outline.roles, (role) => Number(role === INNER || role === SLIDING));
  if (kind === 'riding') for (const node of riders) isFree[node] = 0;
  return (networks[kind] = yield* networkOf(mesh, corners, isFree));
}
