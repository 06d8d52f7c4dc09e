import { shapeName } from '../../study/geometry/figures.ts';
import type { Study, WrittenCondition, WrittenShape } from '../../study/schema.ts';
import { FIRST_ADAPTS, firstPhysics } from '../../study/starters/firstPhysics.ts';
import { neutralCondition } from '../setup/conditionKinds.ts';
import { fitMaterialsTo } from './materials.ts';
import {
  changeReferences,
  listOfNames,
  mayCover,
  namer,
  stemOf,
  takenNames,
  uniqueName,
  writtenNames,
  type WrittenNames,
} from './names.ts';
import { physicsIn, subjectOf } from './physics.ts';
import { renameShape } from './renames.ts';

/** A shape without a name is called by its place in the list, so it needs one before the list changes. */
export function pinShapeNames(draft: Study): void {
  draft.geometry?.forEach((shape, index) => (shape.name ??= shapeName(shape, index)));
}

/** Adds a shape under a name that is not taken, and returns its index. The first shape brings a problem to solve. */
export function addShape(draft: Study, shape: WrittenShape, newName = namer(draft)): number {
  const geometry = (draft.geometry ??= []);
  if (geometry.length === 0) {
    const physics = (draft.physics ??= firstPhysics());
    if (physics.type === 'poisson' && !physics.conditions?.length) physics.conditions = firstPhysics().conditions;
    if (draft.steps.length === 0) draft.steps.push({ type: 'mesh' }, { ...FIRST_ADAPTS.drawn });
  }
  const { name = shape.type, ...rest } = shape;
  const index = geometry.push({ name: newName(name), ...rest }) - 1;
  fitMaterialsTo(draft, index);
  return index;
}

export type Mode = NonNullable<WrittenShape['mode']>;

/** A shape that still has the name that the studio gave it, such as `hole2`, gets one that suits its new mode. */
export function setShapeMode(draft: Study, index: number, mode: Mode): void {
  const shape = draft.geometry![index];
  const stemFor = (each?: Mode): string =>
    each === 'subtract' ? 'hole' : each === 'region' || each === 'guide' || each === 'crack' ? each : shape.type;
  const [from, to] = [stemFor(shape.mode), stemFor(mode)];
  if (from !== to && shape.name?.replace(/\d+$/, '') === from)
    renameShape(draft, index, uniqueName(to, takenNames(draft)));
  if (mode === 'add') delete shape.mode;
  else shape.mode = mode;
  fitMaterialsTo(draft, index);
}

/** Removes shapes, and with them the conditions, groups and materials that name nothing else. */
export function removeShapes(draft: Study, indices: readonly number[]): void {
  pinShapeNames(draft);
  const [going, geometry] = [new Set(indices), draft.geometry ?? []];
  const names = new Set(geometry.flatMap((shape, index) => (going.has(index) ? shapeName(shape, index) : [])));
  draft.geometry &&= geometry.filter((_, index) => !going.has(index));
  changeReferences(draft, (name) => (names.has(name) || names.has(stemOf(name)) ? undefined : name));
}

/**
 * Moves shapes through the list by some places, as far as it lets them; they keep their own order. Returns where they
 * are then.
 */
export function reorderShapes(draft: Study, indices: readonly number[], places: number): number[] {
  const geometry = draft.geometry ?? [];
  const spare = geometry.length - indices.length;
  const targets = indices.map((index, rank) => rank + Math.max(0, Math.min(spare, index - rank + places)));
  if (targets.every((target, rank) => target === indices[rank])) return targets;
  pinShapeNames(draft);
  const moving = new Set(indices);
  const reordered = geometry.filter((_, index) => !moving.has(index));
  targets.forEach((target, rank) => reordered.splice(target, 0, geometry[indices[rank]]));
  draft.geometry = reordered;
  return targets;
}

/**
 * Gives sides a condition of their own, and returns that condition's index. Without a condition they become
 * free: by a load of zero where a wider condition would still hold on them, and else by having none.
 */
export function setCondition(
  draft: Study,
  on: WrittenNames,
  condition: WrittenCondition | undefined,
): number | undefined {
  const sides = listOfNames(on);
  if (!condition && !draft.physics) return undefined;
  draft.physics ??= { type: 'poisson' };
  const physics = physicsIn(draft)!;
  const neutral = neutralCondition(subjectOf(draft));
  const others = (physics.conditions ?? []).filter((other) => {
    const names = listOfNames(other.on);
    // A periodic pair cannot do without a part of either side.
    if (other.periodic) return ![...names, ...listOfNames(other.periodic)].some((name) => sides.includes(name));
    if (!names.some((name) => sides.includes(name))) return true;
    other.on = writtenNames(names.filter((name) => !sides.includes(name)));
    return other.on.length > 0;
  });
  physics.conditions = others;
  const own =
    condition ??
    (others.some((other) => sides.some((side) => [other.on, other.periodic].some((own) => mayCover(draft, own, side))))
      ? neutral
      : undefined);
  if (!own) return undefined;
  const { on: _on, at: _at, ...values } = own;
  return physics.conditions.push({ on: writtenNames(sides), ...values }) - 1;
}
