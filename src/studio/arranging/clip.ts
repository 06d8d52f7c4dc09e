import { produce } from 'immer';
import { applyAffine, type Affine, type Point } from '../../kernel/math/plane.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import type { Study } from '../../study/schema.ts';
import { tidy } from '../rounding.ts';
import type { Outline } from '../sketch/outlines.ts';
import { addShape } from '../store/edits.ts';
import { materialMaps, ownMaterial, setOwnMaterial } from '../store/materials.ts';
import {
  changeReferences,
  isOfNames,
  listOfNames,
  namer,
  referencesIn,
  stemOf,
  writtenNames,
  type WrittenGroup,
  type WrittenNames,
} from '../store/names.ts';
import { conditionsIn, physicsIn, subjectOf } from '../store/physics.ts';
import { mappedShape } from './mappedShape.ts';
import { pointsOfGroup, ridersOn } from './riders.ts';

type Controls = NonNullable<(Study['steps'][number] & { type: 'mesh' })['controls']>;

const meshing = ({ steps }: Study) => steps.find((step) => step.type === 'mesh' || step.type === 'layers');
const isOnNames = (item: object): boolean => 'on' in item && item.on !== undefined;

/** A study of some shapes alone, with the groups, conditions, materials, controls and outputs that are on them. */
export function clipOf(study: Study, indices: readonly number[]): Study {
  const geometry = indices.map((index) => ({
    name: shapeName(study.geometry![index], index),
    ...study.geometry![index],
  }));
  const groups = Object.fromEntries(Object.entries(study.groups ?? {}).filter(([, group]) => isOfNames(group)));
  for (const { path, point } of ridersOn(study, indices)) {
    if (path[0] === 'groups') groups[path[1]] = { nearEach: [...pointsOfGroup(groups[path[1]] ?? []), [...point]] };
  }
  const { version, units, physics } = study;
  const conditions = conditionsIn(study).filter(isOnNames);
  const onNames = referencesIn(study).flatMap(({ parent }) => (parent?.parent?.key === 'outputs' ? parent.key : []));
  const outputs = Object.entries(study.outputs ?? {}).filter(([name]) => onNames.includes(name));
  const whole: Study = {
    version,
    units,
    geometry,
    groups,
    physics:
      physics &&
      ({
        type: physics.type,
        ...Object.fromEntries(materialMaps(study)),
        ...(conditions.length > 0 && { conditions }),
      } as Study['physics']),
    steps: [{ type: 'mesh', controls: meshing(study)?.controls?.filter(isOnNames) }],
    ...(outputs.length > 0 && { outputs: Object.fromEntries(outputs) }),
  };
  const kept = new Set([...geometry.map(({ name }) => name), ...Object.keys(groups)]);
  return produce(whole, (draft) => changeReferences(draft, (name) => (kept.has(stemOf(name)) ? name : undefined)));
}

/** Whether a clip's conditions and materials mean anything in a study. One without physics is about to get Poisson's. */
export function suitsPhysics(clip: Study, study: Study): boolean {
  const [own, other] = [clip, study].map(({ physics }) => physics?.type ?? 'poisson');
  return own === other && (conditionsIn(clip).length === 0 || subjectOf(clip) === subjectOf(study));
}

function united(own: WrittenNames | undefined, more: WrittenNames | undefined): WrittenNames {
  return writtenNames([...new Set([...listOfNames(own), ...listOfNames(more)])]);
}

/** An item that differs from one of the list only in what it is on joins that one. */
function mergeItems<Item extends object>(list: Item[], items: readonly Item[]): void {
  const keyOf = (item: Item): string => JSON.stringify({ ...item, on: undefined });
  for (const item of items.filter(isOnNames)) {
    const twin = list.findLast((other) => isOnNames(other) && keyOf(other) === keyOf(item));
    if (twin)
      Reflect.set(twin, 'on', united(Reflect.get(twin, 'on') as WrittenNames, Reflect.get(item, 'on') as WrittenNames));
    else list.push(item);
  }
}

function mergedGroup(own: WrittenGroup | undefined, added: WrittenGroup, map: Affine): WrittenGroup {
  if (isOfNames(added)) return united(own as WrittenNames | undefined, added);
  const moved = pointsOfGroup(added).map((point): typeof point => {
    if (!point.every(Number.isFinite)) return point;
    const [x, y] = applyAffine(map, point as Point);
    return [tidy(x), tidy(y)];
  });
  return { nearEach: [...pointsOfGroup(own ?? []), ...moved] };
}

/**
 * Adds a copy of a clip for each map, and returns the indices of the new shapes. What was on the clip's shapes is on
 * the copies too. `outlines` are those of the clip's shapes; one that has none is copied as it is.
 */
export function insertClip(
  draft: Study,
  clip: Study,
  outlines: readonly (Outline | undefined)[],
  maps: readonly Affine[],
): number[] {
  const newName = namer(draft);
  const names = new Map<string, string>();
  const suits = suitsPhysics(clip, draft);
  for (const [name, group] of Object.entries(clip.groups ?? {})) {
    const own = draft.groups && Object.hasOwn(draft.groups, name) ? draft.groups[name] : undefined;
    names.set(name, own !== undefined && isOfNames(own) === isOfNames(group) ? name : newName(name));
  }
  return maps.flatMap((map) => {
    const added = (clip.geometry ?? []).map((written, i) => {
      const outline = outlines[i];
      const { locked: _locked, ...shape } = outline ? mappedShape(outline, map) : written;
      const name = shapeName(written, i);
      const index = addShape(draft, structuredClone({ ...shape, name }), newName);
      names.set(name, draft.geometry![index].name!);
      for (const [key] of suits ? materialMaps(clip) : []) {
        const value = ownMaterial(clip, key, name);
        if (value !== undefined) setOwnMaterial(draft, key, names.get(name)!, structuredClone(value));
      }
      return index;
    });
    const copy: Study = structuredClone({ ...clip, geometry: [] });
    changeReferences(copy, (name) => {
      const stem = names.get(stemOf(name));
      return stem && stem + name.slice(stemOf(name).length);
    });
    for (const [given, group] of Object.entries(copy.groups ?? {})) {
      const [groups, name] = [(draft.groups ??= {}), names.get(given)!];
      groups[name] = mergedGroup(Object.hasOwn(groups, name) ? groups[name] : undefined, group, map);
    }
    const [physics, conditions] = [physicsIn(draft), conditionsIn(copy)];
    if (physics && suits && conditions.length > 0) mergeItems((physics.conditions ??= []), conditions);
    // An output stays on the shapes that it was on, so only a cut brings it along, or a paste into another study.
    for (const [name, output] of Object.entries((suits && copy.outputs) || {})) (draft.outputs ??= {})[name] ??= output;
    const [step, controls]: [ReturnType<typeof meshing>, Controls] = [meshing(draft), meshing(copy)?.controls ?? []];
    if (step && controls.length > 0) mergeItems((step.controls ??= []), controls);
    return added;
  });
}
