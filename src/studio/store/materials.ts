import { shapeName } from '../../study/geometry/figures.ts';
import { AIR_NAME } from '../../study/geometry/reworkSchema.ts';
import { PHYSICS } from '../../study/physics/table.ts';
import type { Study, WrittenShape } from '../../study/schema.ts';
import { isRecord, optionOf, takesMap, type Option } from '../forms/option.ts';
import { physicsIn } from './physics.ts';

/** The options of a study's physics that may go by shape, under their keys. */
export function materialOptions({ physics }: Study): Map<string, Option> {
  const { properties = {} } = physics ? optionOf(PHYSICS[physics.type].schema) : {};
  return new Map(Object.entries(properties).filter(([, option]) => takesMap(option)));
}

/** The materials that do go by shape. */
export function materialMaps(study: Study): [key: string, byName: Record<string, unknown>][] {
  return [...materialOptions(study).keys()].flatMap((key) => {
    const material = physicsIn(study)![key];
    return isRecord(material) ? [[key, material]] : [];
  });
}

const COVERING = ['coefficient', 'conductivity', 'young', 'poissonRatio', 'thickness', 'density', 'viscosity'];

/** Whether a map of it must cover every face. */
export const isCovering = (key: string): boolean => COVERING.includes(key);

const adds = ({ mode = 'add' }: WrittenShape): boolean => mode === 'add';

export const airName = ({ air }: Study): string => air?.name ?? AIR_NAME;

/** What a material is in one shape, if it is given for that shape by name. */
export function ownMaterial(study: Study, key: string, name: string): unknown {
  const material = physicsIn(study)?.[key];
  return isRecord(material) && Object.hasOwn(material, name) ? material[name] : undefined;
}

/** Gives one shape a value of its own, or takes it away. The rest of the domain keeps what it had. */
export function setOwnMaterial(draft: Study, key: string, name: string, value: unknown): void {
  const [physics, option] = [physicsIn(draft), materialOptions(draft).get(key)];
  if (!physics || !option || value === ownMaterial(draft, key, name)) return;
  // A placeholder that is a number is the default of a key whose absence means something.
  const usual = option.default ?? (Number(option.placeholder) || 0);
  const before = physics[key] ?? usual;
  const bodies = (draft.geometry ?? []).flatMap((shape, index) => (adds(shape) ? shapeName(shape, index) : []));
  if (draft.air) bodies.push(airName(draft));
  const byName = isRecord(before) ? before : Object.fromEntries(bodies.map((body) => [body, before]));
  if (value === undefined) delete byName[name];
  else byName[name] = value;
  const values = Object.values(byName);
  const isEven =
    value === undefined &&
    new Set(values.map((each) => JSON.stringify(each))).size <= 1 &&
    bodies.every((body) => Object.hasOwn(byName, body));
  physics[key] = isEven ? (values.at(0) ?? usual) : byName;
}

/** Adds a new part to the maps that must cover it. It is made of what the first part is, or has a bare coefficient of 1. */
export function coverWithMaterials(draft: Study, name: string): void {
  for (const [key, byName] of materialMaps(draft))
    if (isCovering(key)) byName[name] ??= key === 'coefficient' ? 1 : Object.values(byName)[0];
}

/** Where materials go by name, a shape that adds to the domain needs them, and a hole, a crack or a guide can have none. */
export function fitMaterialsTo(draft: Study, index: number): void {
  const shape = draft.geometry![index];
  const name = shapeName(shape, index);
  if (adds(shape)) coverWithMaterials(draft, name);
  else if (shape.mode !== 'region')
    for (const [key] of materialMaps(draft)) setOwnMaterial(draft, key, name, undefined);
}
