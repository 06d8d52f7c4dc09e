import { Fault } from '../base/fault.ts';
import type { Remark } from '../base/remark.ts';
import type { Model } from '../geometry/model.ts';
import { matchingOf, type SidePair } from '../mesh/matching.ts';
import { blockOf, withMatching, type Mesh } from '../mesh/mesh.ts';
import type { RemarkedMesh } from '../mesh/remarkedMesh.ts';
import { controlsOfType, edgesNamed, spoken, type AnyControl, type MatchControl } from './controls.ts';
import { linkSides, type Link } from './links.ts';
import { pairIntervals } from './pairing.ts';
import { pairOf } from './pairOf.ts';
import { driftOf } from './pieces.ts';
import { seamLink } from './seam.ts';

/** The lines of a mesh along a link, paired by position. Throws where their nodes differ. */
export function pairLines(model: Model, mesh: Mesh, link: Link): SidePair {
  const { entities, parameters } = blockOf(mesh, 'line');
  const linesOn = model.edges.map((): number[] => []);
  entities.forEach((edge, line) => linesOn[edge].push(line));
  const stations = model.edges.map(({ from, to }, edge) => {
    linesOn[edge].sort((a, b) => (parameters![2 * a] - parameters![2 * b]) * Math.sign(to - from));
    return [...linesOn[edge].map((line) => parameters![2 * line]), to];
  });
  const pairs = pairIntervals(model, link, stations);
  return {
    map: link.map,
    isSeam: link.control.seam !== undefined,
    lines: Int32Array.from(pairs, ({ own }) => linesOn[own.edge][own.index]),
    mates: Int32Array.from(pairs, ({ mate }) => linesOn[mate.edge][mate.index]),
    isReversed: Uint8Array.from(pairs, ({ isReversed }) => Number(isReversed)),
  };
}

/** The mesh with some more sides on record as matched, which it may have come with from a file. Throws where they are not. */
export function withPairs(model: Model, mesh: Mesh, controls: readonly MatchControl[]): Mesh {
  return controls.reduce((own, control) => {
    if (pairOf(model, own, control)) return own;
    const { pairs = [], circles = [] } = own.matching ?? {};
    return withMatching(own, { pairs: [...pairs, pairLines(model, own, linkSides(model, control))], circles });
  }, mesh);
}

/**
 * What `make` makes of each match's link. Of two matches of the same sides the first counts. One that a condition implies
 * is left out where it fails, with a remark, so that there is a mesh to look at.
 */
export function fromLinks<Made>(
  model: Model,
  controls: readonly AnyControl[] | undefined,
  make: (link: Link) => Made,
): { made: Made[]; remarks: Remark[] } {
  const [made, remarks, seen] = [[] as Made[], [] as Remark[], new Set<string>()];
  const take = (control: MatchControl): void => {
    if (control.seam) {
      const link = seamLink(model, control, control.seam);
      if (link) made.push(make(link));
      return;
    }
    const key = [control.on, control.with]
      .map((side) => edgesNamed(model, side).join())
      .sort()
      .join(' ');
    if (seen.has(key)) return;
    seen.add(key);
    const link = linkSides(model, control);
    made.push(make(link));
    if (link.gap <= driftOf(model)) return;
    const text = `${spoken(control.on)} and ${spoken(control.with)} differ by up to ${Number(link.gap.toPrecision(2))}, and so do their nodes.`;
    remarks.push({ text, point: link.point });
  };
  for (const control of controlsOfType(controls, 'match')) {
    try {
      take(control);
    } catch (error) {
      if (!(control.isImplied && error instanceof Fault)) throw error;
      const { reason, place } = error.report;
      if (!control.seam)
        remarks.push({ text: `The sides of a periodic condition are left unmatched. ${reason}`, point: place.point });
    }
  }
  return { made, remarks };
}

/** The mesh with the pairs and circles of some controls as its matching. */
export function recordMatching<Made extends RemarkedMesh>(
  model: Model,
  made: Made,
  controls: readonly AnyControl[] | undefined,
): Made {
  const { made: pairs, remarks } = fromLinks(model, controls, (link) => pairLines(model, made.mesh, link));
  const circles = controlsOfType(controls, 'sliding').map(({ on }) => edgesNamed(model, on));
  return { ...made, mesh: withMatching(made.mesh, matchingOf(pairs, circles)), remarks: [...made.remarks, ...remarks] };
}
