import { distance } from '../../kernel/math/plane.ts';
import { enclosure } from './traces.ts';
import type { Joint, Way, Web } from './web.ts';

/** A closed walk, parted wherever it comes back to a joint. */
function simpleCycles(walk: readonly Way[]): Way[][] {
  const cycles: Way[][] = [];
  const open: Way[] = [];
  const places = new Map<Joint, number>();
  for (const way of walk) {
    places.set(way.from, open.push(way) - 1);
    const start = places.get(way.to);
    if (start === undefined) continue;
    cycles.push(open.splice(start));
    for (const { from } of cycles.at(-1)!) places.delete(from);
  }
  return cycles;
}

/** Where an even number of ways meet at every joint, a walk can stop only where it began. */
function evenCycles(joints: ReadonlySet<Joint>): Way[][] {
  const taken = new Set<Way>();
  const next = ({ ways }: Joint): Way | undefined => ways.find((way) => !taken.has(way.forward));
  return [...joints].flatMap((joint) => {
    const walk: Way[] = [];
    for (let way = next(joint); way; way = next(way.to)) {
      walk.push(way);
      taken.add(way.forward);
    }
    return simpleCycles(walk);
  });
}

/** Curves that leave a joint along one tangent are told apart at this share of the shortest. */
const PROBE = 1e-2;

function sortAnticlockwise({ ways }: Joint): void {
  if (ways.length < 3) return;
  const reaches = ways.map((way) => distance(way.along(0), way.along(PROBE)));
  const shortest = reaches.reduce((a, b) => Math.min(a, b));
  const angles = new Map(
    ways.map((way, i) => {
      const [a, b] = [way.along(0), way.along((PROBE * shortest) / reaches[i])];
      return [way, Math.atan2(b[1] - a[1], b[0] - a[0])];
    }),
  );
  ways.sort((a, b) => angles.get(a)! - angles.get(b)!);
}

/** Walks round each face with the face on the left. What runs clockwise then is the rim of a piece, seen from outside. */
function rims(joints: ReadonlySet<Joint>): Way[][] {
  joints.forEach(sortAnticlockwise);
  const taken = new Set<Way>();
  const cycles = [...joints]
    .flatMap((joint) => joint.ways)
    .flatMap((first) => {
      const walk: Way[] = [];
      for (let way = first; !taken.has(way); way = way.to.ways.at(way.to.ways.indexOf(way.back) - 1)!) {
        walk.push(way);
        taken.add(way);
      }
      return simpleCycles(walk);
    });
  return cycles.filter((cycle) => cycle[1] !== cycle[0].back && enclosure(cycle.map((way) => way.drawn())).area < 0);
}

/**
 * Takes the outlines out of a web without loose ends. Where outlines branch, as when a line divides a part, only the rim
 * is one, and the rest stays in the web.
 */
export function takeCycles(web: Web): Way[][] {
  const cycles: Way[][] = [];
  const seen = new Set<Joint>();
  for (const { from } of web.ways) {
    if (seen.has(from)) continue;
    const joints = new Set([from]);
    let isEven = true;
    for (const joint of joints) {
      seen.add(joint);
      isEven &&= joint.ways.length % 2 === 0;
      for (const way of joint.ways) joints.add(way.to);
    }
    for (const cycle of isEven ? evenCycles(joints) : rims(joints)) cycles.push(cycle);
  }
  for (const cycle of cycles) for (const way of cycle) if (web.ways.has(way.forward)) web.remove(way);
  return cycles;
}
