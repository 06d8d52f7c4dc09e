import type { Study } from '../schema.ts';
import { wakeBehind } from './wake.ts';
import { layOutWing, type WingElement } from './wing.ts';

const RADIUS_IN_CHORDS = 50;
/** The chords that files are scaled to: one, or a hundred per cent. */
const USUAL_CHORDS = [1, 100];
/** Slats and flaps, once deployed, lengthen a wing by less than this factor. */
const MOST_DEPLOYED = 1.5;

/** A mesh for a viscous flow solver: layers from a wing out to a circular far field. */
export function farFieldStudy(wing: readonly WingElement[], { hasWake = false } = {}): Omit<Study, 'version'> {
  // Turning about the trailing edge leaves a wake in its place.
  const [x, y] = wing
    .map(({ tail }) => tail)
    .reduce((a, b) => (b[0] > a[0] ? b : a))
    .map((part) => Number(part.toPrecision(7)));
  const { title, names, chord: extent, center, shapes } = layOutWing(wing, 'farfield', [x, y]);
  const stowed = USUAL_CHORDS.find((usual) => wing.length > 1 && extent >= usual && extent < MOST_DEPLOYED * usual);
  const chord = stowed ?? extent;
  const wake = hasWake ? wakeBehind([x, y], chord) : undefined;
  // An element's file may be named as the guide is.
  const on = names.includes('wake') ? 'wake_line' : 'wake';
  return {
    title,
    description: `Boundary layers from the walls out to a far field of ${RADIUS_IN_CHORDS} chords.`,
    parameters: { angle: { value: 0, min: -20, max: 20 } },
    geometry: [
      {
        name: 'farfield',
        type: 'circle',
        center: [...center],
        radius: Number((RADIUS_IN_CHORDS * chord).toPrecision(12)),
      },
      ...shapes,
      ...(wake ? [{ ...wake.guide, name: on }] : []),
    ],
    steps: [
      {
        type: 'layers',
        walls: names,
        reynolds: 1e6,
        referenceLength: chord,
        ...(wake && { controls: [{ on, size: wake.size }] }),
      },
    ],
  };
}

/** The same, with a group for each element, which an export writes as one marker in place of one for each side. */
export function groupedFarFieldStudy(wing: readonly WingElement[]): Omit<Study, 'version'> {
  const { names } = layOutWing(wing, 'farfield');
  return { ...farFieldStudy(wing), groups: Object.fromEntries(names.map((name) => [`${name}_wall`, name])) };
}
