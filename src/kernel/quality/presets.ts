import { cellBlocks, type Mesh } from '../mesh/mesh.ts';
import { MEASURES, type MeasureName } from './measures.ts';

export interface Preset {
  readonly label: string;
  readonly help: string;
  /** What to look at, the most telling first. */
  readonly measures: readonly MeasureName[];
  /** Beyond these, at a measure's bad end, a cell is likely to trouble a solver. Verdict's own ranges condemn good meshes. */
  readonly limits: Readonly<Partial<Record<MeasureName, number>>>;
}

export type PresetName = 'structural' | 'flow';

export const PRESETS: Readonly<Record<PresetName, Preset>> = {
  structural: {
    label: 'Structural',
    help: 'For finite elements: cells should be well shaped and not much stretched.',
    measures: ['scaledJacobian', 'jacobianRatio', 'aspectRatio', 'smallestAngle', 'largestAngle', 'warpage', 'size'],
    limits: {
      scaledJacobian: 0.1,
      jacobianRatio: 0.1,
      aspectRatio: 20,
      smallestAngle: 5,
      largestAngle: 170,
      warpage: 0.1,
    },
  },
  flow: {
    label: 'Flow',
    help: 'For finite volumes: cells may be stretched, but should meet their neighbours squarely and grow gently.',
    // prettier-ignore
    measures: [
      'nonOrthogonality', 'skewness', 'sizeJump', 'equiangleSkew', 'aspectRatio', 'jacobianRatio', 'firstHeight',
      'wallOrthogonality', 'size',
    ],
    limits: { nonOrthogonality: 70, skewness: 4, sizeJump: 10, jacobianRatio: 0.1 },
  },
};

const FLOW_FORMATS = /^(su2|openfoam)/;
const FLOW_NAMES = /inlet|outlet|inflow|outflow|far.?field|free.?stream|a(ir|ero)foil/i;

/** `flow` for a mesh with layers or polyhedra, from a flow solver, or with an inlet or the like; never for a mere surface. */
export function presetFor(mesh: Mesh): PresetName {
  const blocks = cellBlocks(mesh);
  const isFlow =
    mesh.layering !== undefined ||
    blocks.some(({ faces }) => faces) ||
    FLOW_FORMATS.test(mesh.origin?.format ?? '') ||
    mesh.groups.some(({ name }) => FLOW_NAMES.test(name));
  return isFlow && MEASURES.skewness.appliesTo(mesh) ? 'flow' : 'structural';
}
