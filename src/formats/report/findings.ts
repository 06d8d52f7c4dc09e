import { counted, countText } from '../../kernel/base/wording.ts';
import { cellTypeName, type Mesh } from '../../kernel/mesh/mesh.ts';
import type { Flaw, Inspection, MeasureSummary, Spot } from '../../kernel/quality/inspection.ts';
import { MEASURES, type Measure, type MeasureName } from '../../kernel/quality/measures.ts';
import { cellAt, nodeNumber } from './cells.ts';
import { figure, pointText } from './figures.ts';

/** A spot as the file's author knows it: its cells and nodes go by the file's own numbers. */
export interface Whereabouts {
  readonly center: readonly number[];
  readonly radius: number;
  readonly cells: readonly number[];
  readonly nodes: readonly number[];
}

export interface RankedCell extends Pick<Whereabouts, 'center' | 'radius'> {
  /** The file's own number. */
  readonly cell: number;
  readonly type: string;
  readonly value: number;
}

export interface MeasureFindings extends Omit<MeasureSummary, 'worst'>, Pick<Measure, 'label' | 'unit' | 'better'> {
  readonly definition: string;
  readonly worst: readonly RankedCell[];
}

export interface FlawFindings extends Omit<Flaw, 'spots' | 'cells'> {
  readonly places: readonly Whereabouts[];
}

/** An inspection that can be read without the mesh, and written as JSON. */
export interface Findings extends Omit<Inspection, 'measures' | 'flaws'> {
  readonly measures: Readonly<Partial<Record<MeasureName, MeasureFindings>>>;
  readonly flaws: readonly FlawFindings[];
}

export function whereaboutsOf(mesh: Mesh, { center, radius, cells, nodes, element }: Spot): Whereabouts {
  return {
    center,
    radius,
    cells: element === undefined ? cells.map((cell) => cellAt(mesh, cell).number) : [element],
    nodes: nodes.map((node) => nodeNumber(mesh, node)),
  };
}

export function findingsOf(mesh: Mesh, inspection: Inspection): Findings {
  const measures = Object.entries(inspection.measures).map(([key, { worst, ...summary }]) => {
    const name = key as MeasureName;
    const { label, help, unit, better } = MEASURES[name];
    const ranked = worst.map(({ cells, value, center, radius }) => {
      const { block, number } = cellAt(mesh, cells[0]);
      return { cell: number, type: cellTypeName(block), value, center, radius };
    });
    return [name, { label, definition: help, unit, better, ...summary, worst: ranked }] as const;
  });
  const flaws = inspection.flaws.map(({ kind, severity, count, text, spots }) => {
    return { kind, severity, count, text, places: spots.map((spot) => whereaboutsOf(mesh, spot)) };
  });
  return { ...inspection, measures: Object.fromEntries(measures), flaws };
}

const MOST_NUMBERS = 4;

/** `cells 3, 4`, or else `nodes 7, 8`; both where the nodes are few enough to say more than the cells. */
export function numbersText({ cells, nodes }: Whereabouts): string {
  const list = (noun: string, numbers: readonly number[]): string[] => {
    const more = numbers.length > MOST_NUMBERS ? ', …' : '';
    return numbers.length > 0
      ? [`${noun}${numbers.length > 1 ? 's' : ''} ${numbers.slice(0, MOST_NUMBERS).join(', ')}${more}`]
      : [];
  };
  return [...list('cell', cells), ...(cells.length > 0 && nodes.length > 2 ? [] : list('node', nodes))].join('; ');
}

export function whereText(place: Whereabouts): string {
  return `${numbersText(place)} at ${pointText(place.center, place.radius)}`.trimStart();
}

/** Such as `Higher is better. 3 cells are under the limit of 0.2.` */
export function limitText({ better, limit, beyondLimit = 0, unit }: MeasureFindings): string {
  const direction =
    better === 'neither' ? 'Neither end is better.' : `${better[0].toUpperCase()}${better.slice(1)} is better.`;
  if (limit === undefined) return direction;
  const cells =
    beyondLimit === 0 ? 'No cell is' : `${countText(beyondLimit)} ${beyondLimit === 1 ? 'cell is' : 'cells are'}`;
  return `${direction} ${cells} ${better === 'higher' ? 'under' : 'over'} the limit of ${figure(limit)}${unit}.`;
}

export const sizeName = (dimension: number): string => ['Size', 'Length', 'Area', 'Volume'][dimension];

/** The measure that most cells fail; where none fails, the first that has a limit. */
export function leadingMeasure({ measures }: Findings): MeasureName | undefined {
  const ranked = (Object.keys(measures) as MeasureName[]).filter((name) => measures[name]!.worst.length > 0);
  const failing = (name: MeasureName): number => measures[name]!.beyondLimit ?? -1;
  return ranked.toSorted((a, b) => failing(b) - failing(a)).at(0);
}

/** The whole inspection in a sentence or two. */
export function verdictOf({ flaws, measures, preset, unmeasured }: Findings): {
  tone: 'error' | 'warning' | 'good';
  text: string;
} {
  const [errors, warnings] = ['error', 'warning'].map((severity) => flaws.filter((flaw) => flaw.severity === severity));
  const limited = Object.values(measures).filter(({ limit }) => limit !== undefined);
  const passed = limited
    .filter(({ beyondLimit }) => beyondLimit)
    .map(({ label }) => (label.startsWith('Jacobian') ? label : label[0].toLowerCase() + label.slice(1)));
  const [gravest, ...others] = [...errors, ...warnings];
  const defects = gravest
    ? gravest.text +
      (others.length > 0
        ? ` ${counted(others.length, 'other kind of defect follows', 'other kinds of defect follow')}.`
        : '')
    : 'No defect was found.';
  const quality =
    passed.length > 0
      ? `Some cells are beyond the ${preset} limit on ${new Intl.ListFormat('en-GB').format(passed)}.`
      : `Every ${unmeasured ? 'measured ' : ''}cell is within the ${preset} limits.`;
  return {
    tone: errors.length > 0 ? 'error' : gravest || passed.length > 0 ? 'warning' : 'good',
    text: [defects, limited.length > 0 && quality, unmeasured].filter(Boolean).join(' '),
  };
}

/** The labels of the bins' edges. An outer one says so where cells lie beyond it. */
export function edgeLabels({ edges, least, most }: MeasureFindings): string[] {
  const shown = (value: number): number => Number(value.toPrecision(3));
  return edges.map((edge, i) => {
    const sign =
      i === 0 && shown(least) < shown(edge) ? '≤' : i === edges.length - 1 && shown(most) > shown(edge) ? '≥' : '';
    return sign + figure(edge, 3);
  });
}
