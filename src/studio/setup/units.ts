import { elasticUnits } from '../../study/physics/elastic/elasticUnits.ts';
import type { Study } from '../../study/schema.ts';
import { subjectOf, type Subject } from '../store/physics.ts';

type Units = Readonly<Record<string, string | undefined>>;

const SI_UNITS: Partial<Record<Subject, Units>> = {
  heat: {
    conductivity: 'W/(m·K)',
    source: 'W/m³',
    power: 'W',
    temperature: '°C',
    ambient: '°C',
    flux: 'W/m²',
    transfer: 'W/(m²·K)',
  },
  electrostatics: { chargeDensity: 'C/m³', charge: 'C', voltage: 'V', surfaceCharge: 'C/m²' },
  magnetostatics: { current: 'A', currentDensity: 'A/m²', remanence: 'T', surfaceCurrent: 'A/m' },
};

/** The units of a physics' options and conditions, by their keys. `isPoint`: of a condition at a point. */
export function unitsIn(study: Study, isPoint = false): Units {
  const subject = subjectOf(study);
  const own = elasticUnits(study);
  if (subject === 'flow' && own) return { viscosity: `${own.length}²/s`, velocity: `${own.length}/s` };
  if (!own || !['elasticity', 'eigenmodes', 'plate'].includes(subject)) return SI_UNITS[subject] ?? {};
  const { length, force, stress } = own;
  const bed = `${stress}/${length}`;
  return {
    young: stress,
    load: stress,
    pressure: stress,
    traction: stress,
    displacement: length,
    deflection: length,
    force: subject === 'plate' && !isPoint ? `${force}/${length}` : force,
    moment: force,
    spring: bed,
    shearSpring: bed,
    foundation: bed,
    density: { mm: 't/mm³', m: 'kg/m³' }[length],
  };
}
