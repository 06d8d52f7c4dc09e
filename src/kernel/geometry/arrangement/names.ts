import type { Remark } from '../../base/remark.ts';
import { WHOLE_BOUNDARY } from '../../mesh/groups.ts';
import type { Group } from '../../mesh/mesh.ts';
import { pointAt } from '../curve.ts';
import { NO_FACE } from '../model.ts';
import type { UsedEdge } from './joinEdges.ts';
import { pointOf, type Part } from './part.ts';

/** What has become of the parts, beyond their edges. */
export interface Holdings {
  /** The groups of a part's faces. */
  facesOf(part: number): Group[];
  /** The corners at a part that is a point. */
  cornersOf(part: number): number[];
  covers(part: number, face: number): boolean;
}

/** The names of a crack's two faces: by the way that an open line runs, or by what a closed one encloses. */
function faceNames({ mode, figure }: Part): string[] {
  if (mode !== 'crack') return [];
  const names = figure.fill.rule === 'none' ? ['left', 'right'] : ['inside', 'outside'];
  return figure.strokes.some(({ side }) => side !== undefined && names.includes(side)) ? [] : names;
}

export function groupsOf(parts: readonly Part[], edges: readonly UsedEdge[], holdings: Holdings): Group[] {
  const outlines = parts.map(() => new Set<number>());
  const faces = parts.map(faceNames);
  const sides = parts.map(
    ({ figure }, part) =>
      new Map([...figure.strokes.map(({ side }) => side), ...faces[part]].map((side) => [side, new Set<number>()])),
  );
  edges.forEach(({ uses, left }, edge) => {
    for (const { figure, side, sense } of uses) {
      outlines[figure].add(edge);
      sides[figure].get(side)!.add(edge);
      if (faces[figure].length === 0) continue;
      const isFirst = parts[figure].figure.fill.rule === 'none' ? sense > 0 : holdings.covers(figure, left);
      sides[figure].get(faces[figure][isFirst ? 0 : 1])!.add(edge);
    }
  });
  const boundary = [...edges.keys()].filter((edge) => edges[edge].right === NO_FACE);
  return [
    { name: WHOLE_BOUNDARY, kind: 'shape', dimension: 1, entities: boundary },
    ...parts.flatMap(({ name }, part): Group[] => {
      if (pointOf(parts[part])) return [{ name, kind: 'shape', dimension: 0, entities: holdings.cornersOf(part) }];
      return [
        { name, kind: 'shape', dimension: 1, entities: [...outlines[part]] },
        ...[...sides[part]].flatMap(([side, own]): Group[] =>
          side === undefined ? [] : [{ name: `${name}.${side}`, kind: 'side', dimension: 1, entities: [...own] }],
        ),
        ...holdings.facesOf(part),
      ];
    }),
  ];
}

/** Tells of the points, lines and cracks that miss the domain. */
export function remarkOnStrays(parts: readonly Part[], groups: readonly Group[]): Remark[] {
  const present = new Set(groups.flatMap((own) => (own.dimension < 2 && own.entities.length > 0 ? own.name : [])));
  return parts.flatMap((part): Remark[] => {
    const { name, mode, figure } = part;
    if (present.has(name) || (mode !== 'crack' && figure.fill.rule !== 'none')) return [];
    const [stroke] = figure.strokes;
    const kind = pointOf(part) ? 'point' : mode === 'crack' ? 'crack' : 'line';
    const text = `The ${kind} "${name}" lies outside the domain, so it is no part of the mesh.`;
    return [{ text, point: stroke ? pointAt(stroke.curve, (stroke.from + stroke.to) / 2) : pointOf(part) }];
  });
}
