import { shapeName } from '../../study/geometry/figures.ts';
import { AIR_NAME } from '../../study/geometry/reworkSchema.ts';
import type { Study, WrittenShape } from '../../study/schema.ts';

type Formula = number | string;

/** What each material is where the study does not say. */
export const MATERIAL_DEFAULTS = { coefficient: 1, source: 0 };
export type MaterialKey = keyof typeof MATERIAL_DEFAULTS;
export const MATERIAL_KEYS = Object.keys(MATERIAL_DEFAULTS) as MaterialKey[];

const adds = ({ mode = 'add' }: WrittenShape): boolean => mode === 'add';

export const airName = ({ air }: Study): string => air?.name ?? AIR_NAME;

/** What a material is in one shape, if it is given for that shape by name. */
export function ownMaterial({ physics }: Study, key: MaterialKey, name: string): Formula | undefined {
  const material = physics?.[key];
  return typeof material === 'object' && Object.hasOwn(material, name) ? material[name] : undefined;
}

/** Gives one shape a value of its own, or takes it away. The rest of the domain keeps what it had. */
export function setOwnMaterial(draft: Study, key: MaterialKey, name: string, value: Formula | undefined): void {
  const { physics, geometry = [] } = draft;
  if (!physics || value === ownMaterial(draft, key, name)) return;
  const before = physics[key] ?? MATERIAL_DEFAULTS[key];
  const bodies = geometry.flatMap((shape, index) => (adds(shape) ? shapeName(shape, index) : []));
  if (draft.air) bodies.push(airName(draft));
  const byName = typeof before === 'object' ? before : Object.fromEntries(bodies.map((body) => [body, before]));
  if (value === undefined) delete byName[name];
  else byName[name] = value;
  const values = new Set(Object.values(byName));
  const isEven = value === undefined && values.size <= 1 && bodies.every((body) => Object.hasOwn(byName, body));
  physics[key] = isEven ? ([...values].at(0) ?? MATERIAL_DEFAULTS[key]) : byName;
}

/** Where materials go by name, a shape that adds to the domain needs a coefficient, and a hole, a crack or a guide can have none. */
export function fitMaterialsTo(draft: Study, index: number): void {
  const shape = draft.geometry![index];
  const name = shapeName(shape, index);
  if (shape.mode === 'subtract' || shape.mode === 'guide' || shape.mode === 'crack')
    for (const key of MATERIAL_KEYS) setOwnMaterial(draft, key, name, undefined);
  else if (adds(shape) && typeof draft.physics?.coefficient === 'object')
    draft.physics.coefficient[name] ??= MATERIAL_DEFAULTS.coefficient;
}
