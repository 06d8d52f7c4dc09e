import { LENGTH_UNITS, unitNamed } from '../../formats/drawing/units.ts';
import { elasticUnits } from '../../study/physics/elastic/elasticUnits.ts';
import type { Study } from '../../study/schema.ts';
import { physicsIn, subjectOf, type Subject } from '../store/physics.ts';

type Properties = Readonly<Record<string, number | undefined>>;

const solid = (young: number, poissonRatio: number, density: number, expansion: number, conductivity: number) => ({
  young,
  poissonRatio,
  density,
  expansion,
  conductivity,
});

/** Round handbook values at room temperature, in SI units. The viscosity is kinematic. */
const SUBSTANCES: Readonly<Record<string, Properties>> = {
  Steel: { ...solid(210e9, 0.3, 7850, 12e-6, 50), permeability: 1000 },
  'Stainless steel': solid(195e9, 0.29, 8000, 17e-6, 15),
  Aluminium: solid(70e9, 0.33, 2700, 23e-6, 200),
  Copper: solid(120e9, 0.34, 8960, 17e-6, 400),
  Titanium: solid(114e9, 0.34, 4430, 8.6e-6, 6.7),
  Concrete: solid(30e9, 0.2, 2400, 10e-6, 1.7),
  Glass: { ...solid(70e9, 0.22, 2500, 9e-6, 1), permittivity: 7 },
  'ABS plastic': { ...solid(2.3e9, 0.35, 1050, 90e-6, 0.17), permittivity: 2.8 },
  Air: { conductivity: 0.026, permittivity: 1, permeability: 1, viscosity: 1.5e-5 },
  Water: { conductivity: 0.6, permittivity: 80, viscosity: 1e-6 },
  Oil: { conductivity: 0.14, permittivity: 2.2, viscosity: 1e-4 },
  Glycerol: { viscosity: 1.1e-3 },
};

/** The options that a substance settles. */
export const SUBSTANCE_KEYS: Partial<Record<Subject, readonly string[]>> = {
  elasticity: ['young', 'poissonRatio', 'density', 'expansion'],
  eigenmodes: ['young', 'poissonRatio', 'density'],
  plate: ['young', 'poissonRatio'],
  heat: ['conductivity'],
  electrostatics: ['permittivity'],
  magnetostatics: ['permeability'],
  flow: ['viscosity'],
};

const NEWTONS: Readonly<Record<string, number>> = { nN: 1e-9, µN: 1e-6, N: 1, lbf: 4.448_221_615 };

/** The study's units of length and force, in metres and newtons. Without a known unit, lengths are metres. */
export function unitSizes(study: Pick<Study, 'units'>): { metres: number; newtons: number } {
  const metres = LENGTH_UNITS[unitNamed(study.units) ?? 'm'].nanometres / LENGTH_UNITS.m.nanometres;
  return { metres, newtons: NEWTONS[elasticUnits(study)?.force ?? 'N'] };
}

/** The substances that suit a physics, each with its values in the study's units. */
export function substancesFor(study: Study, subject = subjectOf(study)): Map<string, Properties> {
  const keys = SUBSTANCE_KEYS[subject] ?? [];
  const { metres, newtons } = unitSizes(study);
  const factors: Properties = { young: metres ** 2 / newtons, density: metres ** 4 / newtons, viscosity: metres ** -2 };
  const converted = (properties: Properties): Properties =>
    Object.fromEntries(keys.map((key) => [key, Number((properties[key]! * (factors[key] ?? 1)).toPrecision(3))]));
  const suited = Object.entries(SUBSTANCES).filter(([, properties]) => keys[0] in properties);
  return new Map(suited.map(([name, properties]) => [name, converted(properties)]));
}

/** The substance that some values are those of. Any but the first may be missing. */
export function substanceOf(study: Study, valueOf: (key: string) => unknown): string | undefined {
  const isGiven = ([key, value]: [string, unknown], index: number): boolean =>
    valueOf(key) === value || (index > 0 && valueOf(key) === undefined);
  return [...substancesFor(study)].find(([, properties]) => Object.entries(properties).every(isGiven))?.[0];
}

/** Changes the unit of length. A named material stays that material, and its name is returned. No other number is converted. */
export function setUnits(draft: Study, units: string | undefined): string | undefined {
  const physics = physicsIn(draft);
  const substance = physics && substanceOf(draft, (key) => physics[key]);
  if (units === undefined) delete draft.units;
  else draft.units = units;
  if (!substance) return undefined;
  for (const [key, value] of Object.entries(substancesFor(draft).get(substance)!))
    if (key in physics) physics[key] = value;
  return substance;
}
