import type { Study } from '../schema.ts';
import { layOutWing, type WingElement } from './wing.ts';

const RADIUS_IN_CHORDS = 50;

/** A mesh for a viscous flow solver: layers from a wing out to a circular far field. */
export function farFieldStudy(wing: readonly WingElement[]): Omit<Study, 'version'> {
  const { title, names, chord, center, shapes, round } = layOutWing(wing, 'farfield');
  return {
    title,
    description: `Boundary layers from the walls out to a far field of ${RADIUS_IN_CHORDS} chords.`,
    parameters: { angle: { value: 0, min: -20, max: 20 } },
    geometry: [
      { name: 'farfield', type: 'circle', center: [...center], radius: round(RADIUS_IN_CHORDS * chord) },
      ...shapes,
    ],
    steps: [{ type: 'layers', walls: names, reynolds: 1e6, referenceLength: chord }],
  };
}
