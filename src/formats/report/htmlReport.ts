import { inputFault } from '../../kernel/base/fault.ts';
import { counted, countText } from '../../kernel/base/wording.ts';
import { cellCount, type Field, type Mesh } from '../../kernel/mesh/mesh.ts';
import type { Inspection } from '../../kernel/quality/inspection.ts';
import { measureCells, type MeasureName } from '../../kernel/quality/measures.ts';
import { closeUpOf } from './closeUp.ts';
import { figure, pointText } from './figures.ts';
import { edgeLabels, findingsOf, leadingMeasure, sizeName, verdictOf, type Findings } from './findings.ts';
import type { GateResult } from './gates.ts';
import { markup, Markup } from './markup.ts';
import { bandColours, pictureOf, pngAddress } from './picture.ts';
import { PNG_SIGNATURE } from './png.ts';
import { contentsSection, flawsSection, gatesSection, measuresSection, notesSection, table } from './sections.ts';
import { REPORT_STYLE } from './style.ts';

export interface ReportContent {
  /** The heading: the file's name, as a rule. */
  readonly name: string;
  readonly mesh: Mesh;
  readonly inspection: Inspection;
  /** The label of the file's format. */
  readonly format?: string;
  readonly fields?: readonly Field[];
  /** Sentences on what was skipped or assumed in reading. */
  readonly notes?: readonly string[];
  /** The measure that ranks the worst cells. The default is the one that most cells fail. */
  readonly measure?: MeasureName;
  /** A PNG file, in place of the picture that the report draws. */
  readonly picture?: Uint8Array;
  readonly gates?: readonly GateResult[];
}

const [MOST_PINS, CLOSE_UPS, MOST_RANKED] = [5, 3, 10];
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/** Where a value lies along bins of equal width, from 0 to 1. */
function shareAlong(edges: readonly number[], value: number): number {
  let bin = 0;
  while (bin < edges.length - 2 && value >= edges[bin + 1]) bin++;
  return (bin + (value - edges[bin]) / (edges[bin + 1] - edges[bin])) / (edges.length - 1);
}

function pictureSection({ mesh, inspection, picture }: ReportContent, findings: Findings, name?: MeasureName): Markup {
  if (picture) {
    if (PNG_SIGNATURE.some((byte, i) => picture[i] !== byte))
      throw inputFault("The report's picture is not a PNG file.");
    return markup`<figure><img alt="The mesh" src="${pngAddress(picture)}"></figure>`;
  }
  if (cellCount(mesh) === 0) return markup``;
  if (!name) return markup`<figure>${pictureOf(mesh, inspection.box)}</figure>`;
  const [measure, values] = [findings.measures[name]!, measureCells(mesh, name)];
  const worst = inspection.measures[name]!.worst.slice(0, MOST_PINS);
  const labels = edgeLabels(measure);
  const colours = bandColours(measure.better);
  const shareOf = (cell: number): number => shareAlong(measure.edges, values[cell]);
  const bands = colours.map((colour, i) => markup`<rect x="${i}" width="1.05" height="1" fill="${colour}"/>`);
  return markup`<figure>${pictureOf(mesh, inspection.box, worst, { colours, shareOf })}
<figcaption class="scale"><b>${measure.label}</b> ${labels[0]}${measure.unit}
<svg viewBox="0 0 ${bands.length} 1" preserveAspectRatio="none" aria-hidden="true">${bands}</svg> ${labels.at(-1)}${measure.unit}
<span>· Pins mark the worst cells${mesh.dimension === 3 && ', hidden ones too'}.</span></figcaption></figure>`;
}

function worstSection({ mesh, inspection }: ReportContent, findings: Findings, name: MeasureName): Markup {
  const { label, unit, worst } = findings.measures[name]!;
  const closeUps = inspection.measures[name]!.worst.slice(0, CLOSE_UPS).map(
    ({ cells, value }, i) =>
      markup`<figure>${closeUpOf(mesh, cells[0])}<figcaption><b>${i + 1}.</b> Cell ${worst[i].cell}: ${figure(value)}${unit}</figcaption></figure>`,
  );
  const rows = worst
    .slice(0, MOST_RANKED)
    .map(({ cell, type, value, center, radius }, i) => [
      i + 1,
      cell,
      type,
      figure(value) + unit,
      pointText(center, radius),
    ]);
  return markup`<h2>Worst cells: ${label}</h2><div class="close-ups">${closeUps}</div>
${table(['Rank', 'Cell', 'Type', label, 'Centre'], rows)}`;
}

/** One HTML file that stands alone and prints well. It holds no script, and asks for nothing from outside. */
export function htmlReport(content: ReportContent): string {
  const { name, mesh, inspection, format, fields = [], notes = [], gates = [] } = content;
  const findings = findingsOf(mesh, inspection);
  const ranking = content.measure && findings.measures[content.measure] ? content.measure : leadingMeasure(findings);
  const verdict = verdictOf(findings);
  const failed = gates.filter(({ holds }) => !holds).length;
  const extent = inspection.box
    .slice(inspection.box.length / 2)
    .map((most, axis) => figure(most - inspection.box[axis]));
  const facts = [
    ['Nodes', countText(inspection.nodes)],
    ['Cells', countText(cellCount(mesh))],
    [sizeName(inspection.dimension), figure(inspection.measure, 6)],
    ['Extent', extent.join(' × ')],
    ['Inverted', countText(inspection.inverted)],
  ];
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${new Markup(POLICY)}">
<meta name="viewport" content="width=device-width, initial-scale=1"><title>${name} · Mesh report</title>
<style>${new Markup(REPORT_STYLE)}</style></head>
<body><main><p class="muted">Mesh report${format && ` · ${format}`}</p><h1>${name}</h1>
<p class="verdict ${failed > 0 ? 'error' : verdict.tone}">${failed > 0 && `${counted(failed, 'gate fails', 'gates fail')}. `}${verdict.text}</p>
<dl>${facts.map(([term, value]) => markup`<div><dt>${term}</dt><dd>${value}</dd></div>`)}</dl>
${pictureSection(content, findings, ranking)}
${gatesSection(gates)}
${flawsSection(findings)}
${notesSection(notes)}
${ranking && worstSection(content, findings, ranking)}
${measuresSection(findings)}
${contentsSection(findings, fields)}
<footer>Made by Meshwright. Cells and nodes go by the file's own numbers, and count from 1 where it has none.</footer>
</main></body></html>
`.text;
}
