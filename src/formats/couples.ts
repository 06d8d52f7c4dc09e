import { rotationOf } from '../kernel/matching/rigid.ts';
import type { Affine, Point } from '../kernel/math/plane.ts';
import { markersOf } from '../kernel/mesh/groups.ts';
import { blockOf, type Mesh } from '../kernel/mesh/mesh.ts';
import { cellsByMarker } from './markers.ts';
import { UNNAMED } from './names.ts';
import type { Tell } from './writer.ts';

/** A named part of the boundary, as a flow solver takes it. */
export interface BoundaryPart {
  readonly name: string;
  readonly lines: readonly number[];
  /** Of a periodic part: the index of the other, whose lines are the images of these in their order, and the motion. */
  readonly couple?: { readonly other: number; readonly isFirst: boolean; readonly map: Affine };
}

interface Couple {
  readonly map: Affine;
  readonly halves: readonly [number[], number[]];
}

/** Without the last bits, in which a found motion differs from the one that was drawn. */
const tidy = (value: number): number => Number(value.toPrecision(14));

/** The motion of a couple from its first part to its second: a turn about a centre, or else a shift. */
export function motionOf(map: Affine): { degrees: number; centre: Point; shift: Point } {
  const { degrees, centre } = rotationOf(map) ?? { degrees: 0, centre: [0, 0] };
  const [x, y] = degrees === 0 ? [map[4], map[5]] : [0, 0];
  return { degrees: tidy(degrees), centre: [tidy(centre[0]), tidy(centre[1])], shift: [tidy(x), tidy(y)] };
}

/** The matched lines that flow can pass between, by the markers of both. It takes them out of `free`. */
function couplesOf(mesh: Mesh, free: Set<number>, nameOf: (line: number) => string, tell: Tell): Couple[] {
  return (mesh.matching?.pairs ?? []).flatMap(({ isSeam, map, lines, mates, isReversed }) => {
    const couples = new Map<string, Couple>();
    for (const [pair, line] of isSeam ? [] : lines.entries()) {
      const mate = mates[pair];
      if (!isReversed[pair] || !free.has(line) || !free.has(mate)) {
        tell(`"${nameOf(line)}" and "${nameOf(mate)}" have the same nodes, but flow cannot pass between them.`);
        continue;
      }
      const key = JSON.stringify([nameOf(line), nameOf(mate)]);
      const { halves } = couples.get(key) ?? couples.set(key, { map, halves: [[], []] }).get(key)!;
      for (const [half, own] of [line, mate].entries()) {
        halves[half].push(own);
        free.delete(own);
      }
    }
    return [...couples.values()];
  });
}

/**
 * Some lines of the boundary by their markers, with matched sides in couples. A couple takes two whole parts, so a marker
 * that has other lines too is split.
 */
export function boundaryParts(
  mesh: Mesh,
  lines: readonly number[],
  mayCouple: (line: number) => boolean,
  tell: Tell,
): BoundaryPart[] {
  const { entities } = blockOf(mesh, 'line');
  const markers = markersOf(mesh.groups, 1);
  const nameOf = (line: number): string => markers.get(entities[line])?.name ?? UNNAMED;
  const said = new Set<string>();
  const couples = couplesOf(mesh, new Set(lines.filter(mayCouple)), nameOf, (text) => said.add(text));
  const halves = couples.flatMap((couple) => couple.halves);
  const coupled = new Set(halves.flat());
  const parts = [...cellsByMarker(mesh, 1, entities, lines)].flatMap(([name, own]) => {
    const rest = own.filter((line) => !coupled.has(line));
    const periodic = halves.filter(([line]) => nameOf(line) === name);
    if (periodic.length + Math.sign(rest.length) === 1) return [{ name, lines: periodic[0] ?? rest }];
    const split = periodic.map((half, index) => ({ name: `${name}_periodic${index + 1}`, lines: half }));
    said.add(
      `Periodic sides must be whole markers, so "${name}" gives ${split.map((part) => `"${part.name}"`).join(' and ')}.`,
    );
    return rest.length > 0 ? [{ name, lines: rest }, ...split] : split;
  });
  said.forEach((text) => tell(text));
  return parts.map((part) => {
    const half = halves.indexOf(part.lines);
    if (half < 0) return part;
    const other = parts.findIndex((own) => own.lines === halves[half ^ 1]);
    return { ...part, couple: { other, isFirst: half % 2 === 0, map: couples[half >> 1].map } };
  });
}
