import { counted } from '../base/wording.ts';
import type { Work } from '../base/work.ts';
import { cellCentre, meanOfNodes } from '../mesh/cellNodes.ts';
import { cellBlocks, SHAPES, type Mesh } from '../mesh/mesh.ts';
import { isFramework } from '../quality/flaws/cellFlaws.ts';
import { usedNodes } from '../quality/flaws/nodeFlaws.ts';
import { originalsOf } from '../quality/flaws/originals.ts';
import { editBlocks, keepCells, type Dressed } from './editCells.ts';
import { mergeNodes } from './editNodes.ts';
import type { Mended } from './mending.ts';

export function dropUnused(given: Dressed): Mended {
  const used = usedNodes(given.mesh);
  const count = used.reduce((sum, flag) => sum + 1 - flag, 0);
  if (count === 0) return { ...given, remarks: [] };
  const targets = new Int32Array(used.length).map((_, node) => (used[node] ? node : -1));
  const remark = {
    text: `Dropped ${counted(count, 'unused node')}.`,
    point: meanOfNodes(given.mesh, [used.indexOf(0)]),
  };
  return { ...mergeNodes(given, targets), remarks: [remark] };
}

/** Puts each cell in the groups of its duplicates too, on a new entity where that takes one. */
function inheritGroups(mesh: Mesh, dimension: number, originals: Int32Array): Mesh {
  const entities = new Int32Array(originals.length);
  let filled = 0;
  for (const block of cellBlocks(mesh)) {
    entities.set(block.entities, filled);
    filled += block.entities.length;
  }
  const members = mesh.groups.map((group) => new Set(group.dimension === dimension ? group.entities : []));
  let last = [entities, ...members].reduce((most, some) => [...some].reduce((a, b) => Math.max(a, b), most), 0);
  const joint = new Map<string, number>();
  const join = (own: number, other: number): number => {
    if (members.every((set) => set.has(own) || !set.has(other))) return own;
    last++;
    for (const set of members) if (set.has(own) || set.has(other)) set.add(last);
    return last;
  };
  originals.forEach((original, cell) => {
    if (entities[original] === entities[cell]) return;
    const key = `${entities[original]} ${entities[cell]}`;
    if (!joint.has(key)) joint.set(key, join(entities[original], entities[cell]));
    entities[original] = joint.get(key)!;
  });
  return {
    ...editBlocks(mesh, (block, first, end) => ({ ...block, entities: entities.slice(first, end) })),
    groups: mesh.groups.map((group, i) =>
      group.dimension === dimension ? { ...group, entities: [...members[i]] } : group,
    ),
  };
}

export function* dropDuplicates(given: Dressed): Work<Mended> {
  const { mesh, fields } = given;
  const { dimension } = SHAPES[cellBlocks(mesh)[0]?.shape ?? 'vertex'];
  if (isFramework(mesh, dimension)) return { ...given, remarks: [] };
  const { originals } = yield* originalsOf(mesh);
  const isKept = new Uint8Array(originals.length).map((_, cell) => Number(originals[cell] === cell));
  const count = isKept.reduce((sum, flag) => sum + 1 - flag, 0);
  if (count === 0) return { ...given, remarks: [] };
  const remark = { text: `Dropped ${counted(count, 'duplicate cell')}.`, point: cellCentre(mesh, isKept.indexOf(0)) };
  return { ...keepCells({ mesh: inheritGroups(mesh, dimension, originals), fields }, isKept), remarks: [remark] };
}
