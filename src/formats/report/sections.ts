import { countText } from '../../kernel/base/wording.ts';
import type { Field } from '../../kernel/mesh/mesh.ts';
import { figure, pointText } from './figures.ts';
import { limitText, numbersText, type Findings, type MeasureFindings } from './findings.ts';
import type { GateResult } from './gates.ts';
import { histogramSvg } from './histogramSvg.ts';
import { markup, type Markup } from './markup.ts';

const [MOST_PLACES, WORST_OF_EACH, MOST_ROWS] = [10, 3, 200];

type Row = readonly (string | number | Markup)[];

const more = (count: number): Markup | false => count > 0 && markup`<p class="muted">And ${countText(count)} more.</p>`;

/** The columns listed in `right` are set flush right. */
export function table(headings: readonly string[], rows: readonly Row[], right: readonly number[] = []): Markup {
  const align = (column: number): Markup | false => right.includes(column) && markup` class="number"`;
  const head = headings.map((heading, i) => markup`<th${align(i)}>${heading}</th>`);
  const body = rows
    .slice(0, MOST_ROWS)
    .map((row) => markup`<tr>${row.map((cell, i) => markup`<td${align(i)}>${cell}</td>`)}</tr>`);
  return markup`<div><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>${more(rows.length - MOST_ROWS)}</div>`;
}

export function gatesSection(gates: readonly GateResult[]): Markup | false {
  const rows = gates.map(({ gate, holds, text }) => [
    gate,
    markup`<span class="tone number ${holds ? 'good' : 'error'}">${holds ? 'Holds' : 'Fails'}</span>`,
    text,
  ]);
  return gates.length > 0 && markup`<h2>Gates</h2>${table(['Required', 'Result', 'Found'], rows)}`;
}

export function flawsSection({ flaws }: Findings): Markup {
  const entries = flaws.map(({ severity, text, places }) => {
    const rows = places
      .slice(0, MOST_PLACES)
      .map((place) => [numbersText(place), pointText(place.center, place.radius)]);
    return markup`<section class="flaw ${severity}"><p><span class="tone">${severity[0].toUpperCase() + severity.slice(1)}.</span> ${text}</p>
${rows.length > 0 && table([places.length > MOST_PLACES ? `The first ${MOST_PLACES} places` : 'Where', 'At'], rows)}</section>`;
  });
  return markup`<h2>Defects</h2>${flaws.length > 0 ? entries : markup`<p>None was found.</p>`}`;
}

export function notesSection(notes: readonly string[]): Markup | false {
  const items = notes.slice(0, MOST_ROWS).map((note) => markup`<li>${note}</li>`);
  return (
    notes.length > 0 && markup`<h2>Skipped or assumed in reading</h2><ul>${items}</ul>${more(notes.length - MOST_ROWS)}`
  );
}

function measureEntry(measure: MeasureFindings): Markup {
  const { label, definition, unit, least, mean, most, beyondLimit, worst } = measure;
  const rows = worst
    .slice(0, WORST_OF_EACH)
    .map(({ cell, value, center, radius }) => [
      cell,
      markup`<span class="number">${figure(value)}${unit}</span>`,
      pointText(center, radius),
    ]);
  return markup`<section class="measure"><h3>${label}</h3><p class="muted">${definition}</p>${histogramSvg(measure)}
<p>Least ${figure(least)}${unit}, mean ${figure(mean)}${unit}, most ${figure(most)}${unit}</p>
<p class="${beyondLimit ? 'tone error' : 'muted'}">${limitText(measure)}</p>${table(['Worst', 'Value', 'Centre'], rows)}</section>`;
}

export function measuresSection({ measures, preset }: Findings): Markup | false {
  const entries = Object.values(measures).map(measureEntry);
  return (
    entries.length > 0 && markup`<h2>Quality, against the ${preset} limits</h2><div class="columns">${entries}</div>`
  );
}

export function contentsSection(
  { cells, groups }: Findings,
  fields: readonly Pick<Field, 'name' | 'location' | 'components'>[],
): Markup {
  const counts = (heading: string, record: Readonly<Record<string, number>>): Markup | false => {
    const rows = Object.entries(record).map(([name, count]) => [name, countText(count)]);
    return rows.length > 0 && table([heading, 'Cells'], rows, [1]);
  };
  const rows = fields.map(({ name, location, components = 1 }) => [name, `${location}s`, components]);
  return markup`<h2>Contents</h2><div class="columns">${counts('Type', cells)}${counts('Group', groups)}
${rows.length > 0 && table(['Field', 'On', 'Components'], rows, [2])}</div>`;
}
