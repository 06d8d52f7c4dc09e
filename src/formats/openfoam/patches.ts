import type { Edges } from '../../kernel/mesh/edges.ts';
import { blockOf, type Mesh } from '../../kernel/mesh/mesh.ts';
import type { Sides } from '../../kernel/mesh/sides.ts';
import { boundaryLines } from '../flowMesh.ts';
import { cellsByMarker } from '../markers.ts';
import { listedNames, type Tell } from '../writer.ts';

/** A named part of the boundary. */
export interface Patch {
  readonly name: string;
  readonly type: 'wall' | 'patch';
  /** The sides of the cells along it. */
  readonly sides: readonly number[];
}

export const SAYS_WALL = /(?<![a-z])walls?(?![a-z])/i;

/** The sides around holes, which are the loops of the boundary that run clockwise. */
function sidesAroundHoles({ points }: Mesh, sides: Sides, outer: readonly number[]): Set<number> {
  const { starts } = sides;
  const leaving = new Map<number, number[]>();
  for (const side of outer) leaving.set(starts[side], [...(leaving.get(starts[side]) ?? []), side]);
  const around = new Set<number>();
  for (const [origin, first] of leaving) {
    const offset = (node: number, axis: number): number => points[2 * node + axis] - points[2 * origin + axis];
    // Loops that touch count as one, so a body that touches the outer boundary is no hole.
    const loop = first.splice(0);
    let twiceArea = 0;
    for (const side of loop) {
      const [from, to] = [starts[side], sides.endOf(side)];
      twiceArea += offset(from, 0) * offset(to, 1) - offset(from, 1) * offset(to, 0);
      loop.push(...(leaving.get(to)?.splice(0) ?? []));
    }
    if (twiceArea < 0) for (const side of loop) around.add(side);
  }
  return around;
}

/**
 * A patch for each marker of the boundary. The walls are those that layers grew from, or else the outlines of holes, and
 * whatever has the word "wall" in its name.
 */
export function patchesOf(mesh: Mesh, edges: Edges, tell: Tell): Patch[] {
  const { entities } = blockOf(mesh, 'line');
  const { sides, sideOfLine } = edges;
  const sideOf = (line: number): number => sideOfLine[line];
  const lines = boundaryLines(edges);
  const layered = mesh.groups.find((group) => group.kind === 'walls')?.entities;
  const onHoles = layered ? undefined : sidesAroundHoles(mesh, sides, lines.map(sideOf));
  const wallEdges = new Set(layered ?? lines.flatMap((line) => (onHoles!.has(sideOf(line)) ? [entities[line]] : [])));

  const patches = [...cellsByMarker(mesh, 1, entities, lines)].flatMap(([name, own]): Patch[] => {
    const isWall = (line: number): boolean => wallEdges.has(entities[line]) || SAYS_WALL.test(name);
    const [walls, rest] = [own.filter(isWall).map(sideOf), own.filter((line) => !isWall(line)).map(sideOf)];
    if (walls.length === 0) return [{ name, type: 'patch', sides: rest }];
    if (rest.length === 0) return [{ name, type: 'wall', sides: walls }];
    tell(`Only a part of "${name}" is a wall, so that part is the patch "${name}_wall".`);
    return [
      { name, type: 'patch', sides: rest },
      { name: `${name}_wall`, type: 'wall', sides: walls },
    ];
  });
  if (!layered) {
    const walls = patches.flatMap(({ name, type }) => (type === 'wall' ? [name] : []));
    tell(
      `With no layers to show the walls, they are taken to be holes and names that say "wall": ${listedNames(walls) || 'none'}.`,
    );
  }
  return patches;
}
