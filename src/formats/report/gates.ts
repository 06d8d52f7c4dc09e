import { inputFault } from '../../kernel/base/fault.ts';
import { suggestSpelling } from '../../kernel/base/nearestName.ts';
import { counted, countText } from '../../kernel/base/wording.ts';
import { cellsInRole } from '../../kernel/mesh/elements.ts';
import { cellCount, type Mesh } from '../../kernel/mesh/mesh.ts';
import { FLAWS, meshKindOf, type FlawKind, type FlawName } from '../../kernel/quality/flawKinds.ts';
import type { Flaw, Inspection } from '../../kernel/quality/inspection.ts';
import { measureCells, MEASURES, type MeasureName } from '../../kernel/quality/measures.ts';
import { spotOfCells } from '../../kernel/quality/spots.ts';
import { figure } from './figures.ts';
import { whereaboutsOf, whereText, type Whereabouts } from './findings.ts';

const COMPARISONS = {
  '>=': (value, bound) => value >= bound,
  '<=': (value, bound) => value <= bound,
  '==': (value, bound) => value === bound,
  '>': (value, bound) => value > bound,
  '<': (value, bound) => value < bound,
} as const satisfies Record<string, (value: number, bound: number) => boolean>;

const TOTALS = ['errors', 'warnings', 'cells', 'nodes'] as const;

export const COUNT_NAMES: readonly string[] = [...Object.keys(FLAWS), ...TOTALS];

type Subject =
  | { readonly of: 'each cell' | 'mean'; readonly name: MeasureName }
  | { readonly of: 'count'; readonly name: FlawName | (typeof TOTALS)[number] };

/** Something that a mesh is required to meet, such as `scaledJacobian >= 0.2`. */
export type Gate = Subject & {
  readonly text: string;
  readonly comparison: keyof typeof COMPARISONS;
  readonly bound: number;
};

export interface GateResult {
  readonly gate: string;
  readonly holds: boolean;
  /** The count, the mean, or the value of the cell that comes nearest to failing or fails by most. */
  readonly value: number;
  /** How many cells fail, of a gate on each cell. */
  readonly failing?: number;
  /** The worst offender. */
  readonly place?: Whereabouts;
  /** What was found, as a sentence or two. */
  readonly text: string;
}

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const FORM = 'Write a name, one of >= <= == > < and a number, all in quotes, as in "scaledJacobian >= 0.2".';

/** Refuses all that it does not understand, so that no gate holds by accident. */
export function parseGate(written: string): Gate {
  const text = written.trim();
  const refusal = (reason: string, advice?: string): Error => inputFault(`The gate "${text}" ${reason}.`, {}, advice);
  const parts = /^([^<>=!]+)([<>=!]+)([^<>=!]+)$/.exec(text)?.map((part) => part.trim());
  if (!parts || !Object.hasOwn(COMPARISONS, parts[2])) throw refusal('is not one comparison', FORM);
  const [, subject, sign, number] = parts;
  if (!NUMBER.test(number) || !Number.isFinite(Number(number))) throw refusal('does not end in a number', FORM);
  const test = { text, comparison: sign as Gate['comparison'], bound: Number(number) };
  const averaged = /^mean\((.*)\)$/.exec(subject)?.[1].trim();
  const name = averaged ?? subject;
  if (Object.hasOwn(MEASURES, name)) {
    if (sign === '==') throw refusal('asks a measure for an exact value', 'Use >= or <=.');
    return { ...test, of: averaged ? 'mean' : 'each cell', name: name as MeasureName };
  }
  const counts = averaged === undefined ? COUNT_NAMES : [];
  if (!counts.includes(name)) {
    const known = [...Object.keys(MEASURES), ...counts];
    const advice = suggestSpelling(name, known) ?? `The choices are ${known.join(', ')}.`;
    throw refusal(`names no measure${counts.length > 0 ? ' and no count' : ''}`, advice);
  }
  if (sign.startsWith('>') && COMPARISONS[test.comparison](0, test.bound))
    throw refusal('could never fail, since a count is 0 or more', `Did you mean "${name} == 0"?`);
  return { ...test, of: 'count', name: name as FlawName };
}

/** Where a defect is not looked for, its count of 0 would say nothing. */
function checkSought(mesh: Mesh, { name, text }: Gate): void {
  const kind = meshKindOf(mesh);
  const kinds = (FLAWS as Partial<Record<string, FlawKind>>)[name]?.soughtIn;
  if (!kinds || kinds.includes(kind)) return;
  const reason = `The gate "${text}" cannot apply: that is looked for in ${kinds.join(', ')}, and not in ${kind}.`;
  throw inputFault(reason, {}, '"errors == 0" and "warnings == 0" apply to any mesh.');
}

function judgeCount(mesh: Mesh, inspection: Inspection, gate: Gate & { of: 'count' }): GateResult {
  checkSought(mesh, gate);
  const { name, comparison, bound } = gate;
  const isCounted = ({ kind, severity }: Flaw): boolean => kind === name || `${severity}s` === name;
  const flaws = inspection.flaws.filter(isCounted);
  const sum = flaws.reduce((total, { count }) => total + count, 0);
  const value = name === 'cells' ? cellCount(mesh) : name === 'nodes' ? inspection.nodes : sum;
  const holds = COMPARISONS[comparison](value, bound);
  const spot = holds ? undefined : flaws.flatMap(({ spots }) => spots).at(0);
  const place = spot && whereaboutsOf(mesh, spot);
  const found = flaws.map(({ text }) => text).join(' ') || `The count is ${countText(value)}.`;
  return { gate: gate.text, holds, value, place, text: place ? `${found} First: ${whereText(place)}.` : found };
}

/** A value with the digits that it takes to tell it from the bound. */
function beside(value: number, bound: number): string {
  let digits = 4;
  while (digits < 17 && value !== bound && figure(value, digits) === figure(bound, digits)) digits++;
  return figure(value, digits);
}

function judgeMeasure(mesh: Mesh, { unmeasured }: Inspection, gate: Gate & { name: MeasureName }): GateResult {
  const { name, comparison, bound } = gate;
  const [meets, side] = [COMPARISONS[comparison], comparison.startsWith('>') ? 1 : -1];
  const values = measureCells(mesh, name);
  let [measured, failing, sum, worst] = [0, 0, 0, -1];
  for (let cell = 0; cell < values.length; cell++) {
    if (Number.isNaN(values[cell])) continue;
    measured++;
    sum += values[cell];
    if (!meets(values[cell], bound)) failing++;
    if (worst < 0 || side * values[cell] < side * values[worst]) worst = cell;
  }
  if (measured === 0)
    throw inputFault(`The gate "${gate.text}" cannot apply: no cell of this mesh has that measure.`, {}, unmeasured);
  const interfaces = cellsInRole(mesh, 'interface')?.reduce((count, flag) => count + flag, 0) ?? 0;
  const left = values.length - measured - interfaces;
  const rest =
    (left > 0 ? ` The measure does not apply to ${counted(left, 'cell')}.` : '') + (unmeasured ? ` ${unmeasured}` : '');
  const { unit } = MEASURES[name];
  if (gate.of === 'mean') {
    const value = sum / measured;
    return {
      gate: gate.text,
      holds: meets(value, bound),
      value,
      text: `The mean is ${beside(value, bound)}${unit}.${rest}`,
    };
  }
  const [value, place] = [values[worst], whereaboutsOf(mesh, spotOfCells(mesh, worst))];
  const count =
    failing > 0 ? `${countText(failing)} of ${counted(measured, 'cell')} ${failing === 1 ? 'fails' : 'fail'}. ` : '';
  const text = `${count}The worst is ${beside(value, bound)}${unit}, in ${whereText(place)}.${rest}`;
  return { gate: gate.text, holds: failing === 0, value, failing, place, text };
}

/** Throws an input fault where the gate cannot apply to the mesh. */
export function judgeGate(mesh: Mesh, inspection: Inspection, gate: Gate): GateResult {
  if (cellCount(mesh) === 0) throw inputFault(`The gate "${gate.text}" cannot apply: the mesh has no cells.`);
  return gate.of === 'count' ? judgeCount(mesh, inspection, gate) : judgeMeasure(mesh, inspection, gate);
}
