import type { Mesh } from '../mesh/mesh.ts';
import type { MeasureName } from './measures.ts';

export interface Preset {
  readonly label: string;
  readonly help: string;
  /** What to look at, the most telling first. */
  readonly measures: readonly MeasureName[];
  /** Beyond these, at a measure's bad end, a cell is likely to trouble a solver. */
  readonly limits: Readonly<Partial<Record<MeasureName, number>>>;
}

export type PresetName = 'structural' | 'flow';

export const PRESETS: Readonly<Record<PresetName, Preset>> = {
  structural: {
    label: 'Structural',
    help: 'For finite elements: cells should be well shaped and not much stretched.',
    measures: ['scaledJacobian', 'aspectRatio', 'smallestAngle', 'largestAngle'],
    limits: { scaledJacobian: 0.2 },
  },
  flow: {
    label: 'Flow',
    help: 'For finite volumes: cells may be stretched, but should meet their neighbours squarely and grow gently.',
    measures: ['equiangleSkew', 'largestAngle'],
    limits: {},
  },
};

/** The preset that suits the kind of mesh. */
export function presetFor(mesh: Mesh): PresetName {
  return mesh.layering ? 'flow' : 'structural';
}
