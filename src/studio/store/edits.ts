import { shapeName } from '../../study/geometry/figures.ts';
import type { Study, WrittenCondition, WrittenShape } from '../../study/schema.ts';
import { FIRST_ADAPTS, firstPhysics } from '../../study/starters/firstPhysics.ts';
import { fitMaterialsTo } from './materials.ts';
import { belongsTo, changeReferences, listOfNames, mayCover, takenNames, uniqueName, writtenNames } from './names.ts';
import { renameShape } from './renames.ts';

/** A shape without a name is called by its place in the list, so it needs one before the list changes. */
export function pinShapeNames(draft: Study): void {
  draft.geometry?.forEach((shape, index) => (shape.name ??= shapeName(shape, index)));
}

/** Adds a shape under a name that is not taken, and returns its index. The first shape brings a problem to solve. */
export function addShape(draft: Study, shape: WrittenShape): number {
  const geometry = (draft.geometry ??= []);
  if (geometry.length === 0) {
    draft.physics ??= firstPhysics();
    if (!draft.physics.conditions?.length) draft.physics.conditions = firstPhysics().conditions;
    if (draft.steps.length === 0) draft.steps.push({ type: 'mesh' }, { ...FIRST_ADAPTS.drawn });
  }
  const { name = shape.type, ...rest } = shape;
  const index = geometry.push({ name: uniqueName(name, takenNames(draft)), ...rest }) - 1;
  fitMaterialsTo(draft, index);
  return index;
}

export type Mode = NonNullable<WrittenShape['mode']>;

/** A shape that still has the name that the studio gave it, such as `hole2`, gets one that suits its new mode. */
export function setShapeMode(draft: Study, index: number, mode: Mode): void {
  const shape = draft.geometry![index];
  const stemFor = (each?: Mode): string =>
    each === 'subtract' ? 'hole' : each === 'region' || each === 'guide' ? each : shape.type;
  const [from, to] = [stemFor(shape.mode), stemFor(mode)];
  if (from !== to && shape.name?.replace(/\d+$/, '') === from)
    renameShape(draft, index, uniqueName(to, takenNames(draft)));
  if (mode === 'add') delete shape.mode;
  else shape.mode = mode;
  fitMaterialsTo(draft, index);
}

/** Removes a shape, and with it the conditions, groups and materials that name nothing else. */
export function removeShape(draft: Study, index: number): void {
  pinShapeNames(draft);
  const [removed] = draft.geometry?.splice(index, 1) ?? [];
  if (removed) changeReferences(draft, (name) => (belongsTo(name, shapeName(removed, index)) ? undefined : name));
}

/**
 * Gives one side a condition of its own, and returns that condition's index. Without a condition the side becomes
 * free: by a zero flux where a wider condition would still hold on it, and else by having none.
 */
export function setCondition(draft: Study, side: string, condition: WrittenCondition | undefined): number | undefined {
  if (!condition && !draft.physics) return undefined;
  const physics = (draft.physics ??= { type: 'poisson' });
  const others = (physics.conditions ?? []).filter((other) => {
    const names = listOfNames(other.on);
    if (!names.includes(side)) return true;
    other.on = writtenNames(names.filter((name) => name !== side));
    return other.on.length > 0;
  });
  physics.conditions = others;
  const own = condition ?? (others.some((other) => mayCover(draft, other.on, side)) ? { flux: 0 } : undefined);
  if (!own) return undefined;
  const { on: _on, at: _at, ...values } = own;
  return physics.conditions.push({ on: side, ...values }) - 1;
}
