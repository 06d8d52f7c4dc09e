import type { OutputKind } from '../../study/outputs/table.ts';
import type { Subject } from '../store/physics.ts';

interface Words {
  /** What a user comes to find. */
  readonly label: string;
  readonly help: string;
  /** Those that few look for take half a line of the menu. */
  readonly terse?: boolean;
  /** The field that a new output reads. */
  readonly field: string;
  /** The options on show, in place of the first three. */
  readonly leading?: readonly string[];
  /** The kinds of output that it has, beside those of every physics. */
  readonly outputs: readonly OutputKind[];
}

const terse = true;

export const SUBJECTS: Readonly<Record<Subject, Words>> = {
  elasticity: {
    label: 'Stress',
    help: 'The stress and the deflection of a part under load.',
    field: 'mises',
    leading: ['model', 'thickness'],
    outputs: ['force', 'moment', 'intensity'],
  },
  heat: {
    label: 'Heat',
    help: 'The steady temperature of a part that is heated and cooled.',
    field: 'T',
    leading: ['conductivity', 'power'],
    outputs: ['flux'],
  },
  eigenmodes: {
    label: 'Vibration',
    help: 'The lowest frequencies and modes of a part.',
    field: 'displacement',
    leading: ['count', 'thickness'],
    outputs: ['frequency', 'eigenvalue'],
  },
  flow: {
    label: 'Flow',
    help: 'A slow, viscous stream through a channel or round a body.',
    field: 'speed',
    outputs: ['force', 'moment'],
  },
  plate: {
    label: 'Plate bending',
    help: 'A flat plate under a load across it.',
    terse,
    field: 'w',
    leading: ['thickness', 'load'],
    outputs: ['force'],
  },
  membrane: {
    label: 'Drum',
    help: 'The modes of a membrane.',
    terse,
    field: 'u',
    leading: ['count', 'coefficient', 'density'],
    outputs: ['frequency', 'eigenvalue'],
  },
  electrostatics: {
    label: 'Electric field',
    help: 'Electrodes, dielectrics and their capacitance.',
    terse,
    field: 'V',
    outputs: ['flux'],
  },
  magnetostatics: {
    label: 'Magnetic field',
    help: 'Currents, magnets and iron.',
    terse,
    field: 'B',
    leading: ['permeability', 'current'],
    outputs: ['flux'],
  },
  'potential-flow': {
    label: 'Lift of an airfoil',
    help: 'Potential flow round a body in an open stream.',
    terse,
    field: 'speed',
    outputs: [],
  },
  convection: {
    label: 'Transport by a flow',
    help: 'Convection, diffusion and reaction.',
    terse,
    field: 'u',
    outputs: ['flux'],
  },
  poisson: { label: 'Poisson’s equation', help: '−∇·(k∇u) = source.', terse, field: 'u', outputs: ['flux'] },
};
