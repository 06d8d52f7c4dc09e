import type { StudyPath } from '../../kernel/base/fault.ts';
import type { Study } from '../../study/schema.ts';
import { valueAt } from '../../study/valueAt.ts';

/** A shape or a motion, as it was when a gesture began. */
export interface Edited {
  readonly path: StudyPath;
  readonly written: { readonly about?: unknown; readonly rotate?: unknown };
  /** With its defaults filled in and its expressions worked out. */
  readonly shape: object;
}

/** Leads from a shape to one of its numbers, such as `['center', 0]`. */
export type DimensionPath = readonly [key: string, ...within: (string | number)[]];

/** A new value for one number of a shape. */
export interface Change {
  readonly path: DimensionPath;
  readonly value: number;
}

type Holder = Record<string | number, unknown>;

const MINUS = /^\s*-/;

/** The parameter that a dimension is nothing but the name of, or its negative, if that is a plain number and so can be dragged. */
export function parameterBehind(study: Study, written: unknown): string | undefined {
  const name = typeof written === 'string' ? written.replace(MINUS, '').trim() : undefined;
  if (name === undefined || !study.parameters || !Object.hasOwn(study.parameters, name)) return undefined;
  const parameter = study.parameters[name];
  return typeof (typeof parameter === 'object' ? parameter.value : parameter) === 'number' ? name : undefined;
}

export function isPlain(written: unknown): boolean {
  return typeof written !== 'string' || (written.trim() !== '' && Number.isFinite(Number(written)));
}

/** The expression that stands at a path, where a drag could change the number only by destroying it. */
export function expressionAt(study: Study, { written }: Edited, path: DimensionPath): string | undefined {
  const given = valueAt(written, path);
  return isPlain(given) || parameterBehind(study, given) ? undefined : String(given);
}

function setParameter(parameters: NonNullable<Study['parameters']>, name: string, value: number): void {
  const parameter = parameters[name];
  if (typeof parameter !== 'object') {
    parameters[name] = value;
    return;
  }
  const { min, max } = parameter;
  parameter.value = Math.max(
    typeof min === 'number' ? min : -Infinity,
    Math.min(typeof max === 'number' ? max : Infinity, value),
  );
}

/**
 * Writes changes to what `start` was at the start of a gesture. A dimension that names a parameter changes
 * that parameter, within its range. Any other expression stays, and is returned if it held a change back.
 */
export function applyChanges(draft: Study, start: Edited, changes: readonly Change[]): string | undefined {
  const shape = valueAt(draft, start.path) as Holder | undefined;
  if (!shape) return undefined;
  let held: string | undefined;
  const isNew = ({ path, value }: Change): boolean => value !== valueAt(start.shape, path);
  // Where one parameter gives two dimensions, the one that changes must have the last word.
  for (const change of changes.toSorted((a, b) => Number(isNew(a)) - Number(isNew(b)))) {
    const { path, value } = change;
    const expression = expressionAt(draft, start, path);
    const given = valueAt(start.written, path);
    const parameter = parameterBehind(draft, given);
    if (expression !== undefined) {
      if (isNew(change)) held = expression;
    } else if (parameter && draft.parameters) {
      setParameter(draft.parameters, parameter, MINUS.test(String(given)) ? 0 - value : value);
    } else if (isNew(change) || shape[path[0]] !== undefined) {
      shape[path[0]] ??= structuredClone(valueAt(start.shape, [path[0]]));
      (valueAt(shape, path.slice(0, -1)) as Holder)[path[path.length - 1]] = value;
    }
  }
  return held;
}

export function heldText(expression: string): string {
  return `Held by the expression “${expression}”. Edit it in the panel.`;
}
