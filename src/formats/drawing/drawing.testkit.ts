import { arrange } from '../../kernel/geometry/arrangement/arrange.ts';
import type { Model } from '../../kernel/geometry/model.ts';
import { exactArea } from '../../kernel/geometry/models.testkit.ts';
import type { Point } from '../../kernel/math/plane.ts';
import { bytesOf } from '../formats.testkit.ts';
import { readOutline, type OutlineOptions } from '../outlines.ts';

/** Group codes and values in turn. */
export type Tags = readonly (number | string)[];

export const line = ([x, y]: Point, [u, v]: Point, ...more: Tags): Tags => [
  0,
  'LINE',
  10,
  x,
  20,
  y,
  11,
  u,
  21,
  v,
  ...more,
];
export const circle = (x: number, y: number, radius: number, ...more: Tags): Tags => [
  0,
  'CIRCLE',
  10,
  x,
  20,
  y,
  40,
  radius,
  ...more,
];

/** From each point to the next. */
export const lines = (...points: Point[]): Tags => points.slice(1).flatMap((to, i) => line(points[i], to));

// prettier-ignore
export const box = (left: number, bottom: number, right: number, top: number): Tags =>
  lines([left, bottom], [right, bottom], [right, top], [left, top], [left, bottom]);

export function dxfTags(entities: Tags, others: Readonly<Record<string, Tags>> = {}): Tags {
  const sections = Object.entries({ ...others, ENTITIES: entities });
  return [...sections.flatMap(([name, tags]) => [0, 'SECTION', 2, name, ...tags, 0, 'ENDSEC']), 0, 'EOF'];
}

export const dxf = (...given: Parameters<typeof dxfTags>): string => `${dxfTags(...given).join('\n')}\n`;

export const svg = (body: string, attributes = 'viewBox="0 0 100 100"'): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>\n${body}\n</svg>`;

/** The model of a file, as the shape `a`, with its exact area and all that was remarked. */
export async function modelIn(
  content: string | Uint8Array,
  options?: OutlineOptions,
): Promise<Model & { area: number; told: string; sides: string[] }> {
  const bytes = typeof content === 'string' ? bytesOf(content) : content;
  const figure = await readOutline(bytes, 'drawing', () => bytes, options);
  const model = arrange([{ name: 'a', figure, mode: 'add', isDistinct: false, place: {} }]);
  const sides = model.groups.flatMap(({ kind, name }) => (kind === 'side' ? name.slice(2) : [])).sort();
  return { ...model, area: exactArea(model), told: figure.remarks!.map(({ text }) => text).join(' '), sides };
}
