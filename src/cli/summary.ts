import type { FileFindings } from '../../workers/nodeFiles.ts';
import { MESH_FORMATS } from '../formats/reading/table.ts';
import { figure, pointText } from '../formats/report/figures.ts';
import {
  edgeLabels,
  limitText,
  sizeName,
  verdictOf,
  whereText,
  type FlawFindings,
  type MeasureFindings,
} from '../formats/report/findings.ts';
import { listed } from '../formats/writer.ts';
import { countText } from '../kernel/base/wording.ts';

const [BINS_IN_A_ROW, LONGEST_BAR] = [3, 40];
const [MOST_PLACES, MOST_NAMES] = [3, 20];

/** Empty rows at either end are left out. A row with any cell has a mark, so that one in a million shows. */
export function textHistogram(measure: MeasureFindings): string[] {
  const { counts } = measure;
  const labels = edgeLabels(measure);
  const all = Array.from({ length: Math.ceil(counts.length / BINS_IN_A_ROW) }, (_, row) => {
    const [from, to] = [row * BINS_IN_A_ROW, Math.min(counts.length, (row + 1) * BINS_IN_A_ROW)];
    return { from: labels[from], to: labels[to], count: counts.slice(from, to).reduce((a, b) => a + b) };
  });
  const rows = all.slice(
    all.findIndex(({ count }) => count > 0),
    all.findLastIndex(({ count }) => count > 0) + 1,
  );
  const tallest = Math.max(...rows.map(({ count }) => count));
  const width = Math.max(...rows.flatMap(({ from, to }) => [from.length, to.length]));
  return rows.map(({ from, to, count }) => {
    const bar = '█'.repeat(Math.round((LONGEST_BAR * count) / tallest)) || (count > 0 ? '▏' : '');
    return `${from.padStart(width)} to ${to.padEnd(width)}  ${countText(count).padStart(countText(tallest).length)} ${bar}`.trimEnd();
  });
}

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
const section = (heading: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? ['', heading, ...indented(lines)] : [];

function measureLines([name, measure]: [string, MeasureFindings]): string[] {
  const { label, unit, least, mean, most, worst, better } = measure;
  const [{ cell, value, center, radius }] = worst;
  const extreme = `${better === 'neither' ? 'Least' : 'Worst'}: ${figure(value)}${unit}, in cell ${cell} at ${pointText(center, radius)}.`;
  return section(
    `${label} (${name}): least ${figure(least)}${unit}, mean ${figure(mean)}${unit}, most ${figure(most)}${unit}`,
    [...textHistogram(measure), limitText(measure), extreme],
  );
}

function flawLines({ kind, severity, text, places }: FlawFindings): string[] {
  const more = places.length > MOST_PLACES ? ['…'] : [];
  return [`${severity} (${kind}): ${text}`, ...indented([...places.slice(0, MOST_PLACES).map(whereText), ...more])];
}

/** What matters most comes last, where a terminal leaves it in view. */
export function summaryOf(found: FileFindings): string[] {
  const { file, format, nodes, cells, groups, fields, dimension, measure, box, notes, measures, flaws, gates } = found;
  const axes = box.length / 2;
  const facts = {
    Nodes: countText(nodes),
    Cells: Object.entries(cells)
      .map(([type, count]) => `${countText(count)} ${type}`)
      .join(', '),
    Groups: listed(
      Object.entries(groups).map(([name, count]) => `${name} (${countText(count)})`),
      MOST_NAMES,
    ),
    Fields: listed(
      fields.map(({ name, location }) => `${name} (on ${location}s)`),
      MOST_NAMES,
    ),
    [sizeName(dimension)]: figure(measure, 7),
    Box: box
      .slice(0, axes)
      .map((least, axis) => `${'xyz'[axis]} from ${figure(least, 6)} to ${figure(box[axes + axis], 6)}`)
      .join(', '),
  };
  return [
    `${file} (${MESH_FORMATS[format].label})`,
    ...indented(Object.entries(facts).flatMap(([term, text]) => (text ? term.padEnd(8) + text : []))),
    ...Object.entries(measures).flatMap(measureLines),
    ...section('Skipped or assumed in reading', notes),
    ...section('Defects', flaws.flatMap(flawLines)),
    ...section(
      'Gates',
      gates.map(({ gate, holds, text }) => `${holds ? 'holds' : 'FAILS'}  ${gate}: ${text}`),
    ),
    '',
    verdictOf(found).text,
  ];
}
