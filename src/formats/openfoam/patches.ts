import type { Edges } from '../../kernel/mesh/edges.ts';
import { markersOf } from '../../kernel/mesh/groups.ts';
import { blockOf, type Mesh } from '../../kernel/mesh/mesh.ts';
import type { Sides } from '../../kernel/mesh/sides.ts';
import { boundaryParts, motionOf, type BoundaryPart } from '../couples.ts';
import { boundaryLines } from '../flowMesh.ts';
import { listedNames, type Tell } from '../writer.ts';

/** A named part of the boundary. */
export interface Patch {
  readonly name: string;
  readonly type: 'wall' | 'patch' | 'cyclic';
  /** The sides of the cells along it. */
  readonly sides: readonly number[];
  /** Of a cyclic patch. Its other is counted among the patches. */
  readonly couple?: BoundaryPart['couple'];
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
 * whatever has the word "wall" in its name. Matched sides that are no walls are cyclic.
 */
export function patchesOf(mesh: Mesh, edges: Edges, tell: Tell): Patch[] {
  const { entities } = blockOf(mesh, 'line');
  const { sides, sideOfLine } = edges;
  const sideOf = (line: number): number => sideOfLine[line];
  const lines = boundaryLines(edges);
  const layered = mesh.groups.find((group) => group.kind === 'walls')?.entities;
  const onHoles = layered ? undefined : sidesAroundHoles(mesh, sides, lines.map(sideOf));
  const wallEdges = new Set(layered ?? lines.flatMap((line) => (onHoles!.has(sideOf(line)) ? [entities[line]] : [])));

  const markers = markersOf(mesh.groups, 1);
  const isWall = (line: number): boolean =>
    wallEdges.has(entities[line]) || SAYS_WALL.test(markers.get(entities[line])?.name ?? '');
  const parts = boundaryParts(mesh, lines, (line) => !isWall(line), tell);
  const byPart = parts.map(({ name, lines: own, couple }): Patch[] => {
    if (couple) return [{ name, type: 'cyclic', sides: own.map(sideOf), couple }];
    const [walls, rest] = [own.filter(isWall).map(sideOf), own.filter((line) => !isWall(line)).map(sideOf)];
    if (walls.length === 0) return [{ name, type: 'patch', sides: rest }];
    if (rest.length === 0) return [{ name, type: 'wall', sides: walls }];
    tell(`Only a part of "${name}" is a wall, so that part is the patch "${name}_wall".`);
    return [
      { name, type: 'patch', sides: rest },
      { name: `${name}_wall`, type: 'wall', sides: walls },
    ];
  });
  const patches = byPart.flat();
  for (const { name, couple } of parts)
    if (couple?.isFirst) tell(`"${name}" and "${parts[couple.other].name}" are matched, so they are cyclic patches.`);
  if (!layered) {
    const walls = patches.flatMap(({ name, type }) => (type === 'wall' ? [name] : []));
    tell(
      `With no layers to show the walls, they are taken to be holes and names that say "wall": ${listedNames(walls) || 'none'}.`,
    );
  }
  return patches.map(({ couple, ...patch }) =>
    couple ? { ...patch, couple: { ...couple, other: patches.indexOf(byPart[couple.other][0]) } } : patch,
  );
}

/** What the boundary file says of a cyclic patch beyond its type. */
export function cyclicEntries(
  { other, isFirst, map }: NonNullable<Patch['couple']>,
  names: readonly string[],
): string[] {
  const { degrees, centre, shift } = motionOf(map);
  const motion =
    degrees === 0
      ? ['transform translational', `separationVector (${shift.map((part) => (isFirst ? part : -part)).join(' ')} 0)`]
      : ['transform rotational', 'rotationAxis (0 0 1)', `rotationCentre (${centre.join(' ')} 0)`];
  return [`neighbourPatch ${names[other]}`, ...motion];
}
