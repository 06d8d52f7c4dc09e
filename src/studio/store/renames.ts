import type { StudyPath } from '../../kernel/base/fault.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import { studySchema, type Study } from '../../study/schema.ts';
import { valueAt } from '../../study/valueAt.ts';
import { branchFor, isRecord, optionOf, partOf, type Option } from '../forms/option.ts';
import { belongsTo, changeReferences } from './names.ts';
import { withKeyRenamed } from './paths.ts';

/** A number comes first, so that the `e` of `1e3` is not taken for a name. A name before a bracket is a function. */
const NUMBER_OR_NAME = /(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|([\p{L}_][\p{L}\p{N}_]*)(\s*\()?/gu;

type Expression = string | number;

/** The schema tells expressions from other text: only they may be either a number or a string. */
function changeExpressions(container: object, option: Option, change: (text: string) => Expression): void {
  for (const [name, value] of Object.entries(container) as [string, unknown][]) {
    const part = partOf(option, Array.isArray(container) ? Number(name) : name);
    if (!part) continue;
    const branch = branchFor(part, value);
    if (Array.isArray(value) || isRecord(value)) changeExpressions(value, branch, change);
    else if (typeof value === 'string' && [branch.type].flat().includes('number'))
      Reflect.set(container, name, change(value));
  }
}

function substitute(draft: Study, name: string, whole: Expression, part: string): void {
  changeExpressions(draft, optionOf(studySchema), (text) =>
    text.trim() === name
      ? whole
      : text.replace(NUMBER_OR_NAME, (token, word?: string, call?: string) => (word === name && !call ? part : token)),
  );
}

export function renameParameter(draft: Study, from: string, to: string): void {
  draft.parameters = withKeyRenamed(draft.parameters ?? {}, from, to);
  substitute(draft, from, to, to);
}

/** Its value takes its place wherever it was used, so the result stays as it is. */
export function removeParameter(draft: Study, name: string): void {
  const given = draft.parameters?.[name];
  if (given === undefined) return;
  const value = typeof given === 'object' ? given.value : given;
  delete draft.parameters?.[name];
  substitute(draft, name, value, typeof value === 'number' && value >= 0 ? String(value) : `(${value})`);
}

export function renameShape(draft: Study, index: number, to: string): void {
  const shape = draft.geometry![index];
  const from = shapeName(shape, index);
  shape.name = to;
  changeReferences(draft, (name) => (belongsTo(name, from) ? to + name.slice(from.length) : name));
}

export function renameGroup(draft: Study, from: string, to: string): void {
  draft.groups = withKeyRenamed(draft.groups ?? {}, from, to);
  changeReferences(draft, (name) => (name === from ? to : name));
}

export function removeGroup(draft: Study, group: string): void {
  delete draft.groups?.[group];
  changeReferences(draft, (name) => (name === group ? undefined : name));
}

/** Names the segment at `path`, which lies within a shape. References to the name that it had follow. */
export function renameSide(draft: Study, path: StudyPath, to: string): void {
  const shape = shapeName(draft.geometry![Number(path[1])], Number(path[1]));
  const segment = valueAt(draft, path) as { name?: string };
  const from = segment.name;
  segment.name = to;
  if (from !== undefined) changeReferences(draft, (name) => (name === `${shape}.${from}` ? `${shape}.${to}` : name));
}
