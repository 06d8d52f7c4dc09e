import { knotsBetween, pointAt } from '../../kernel/geometry/curve.ts';
import { axesOf, cubicsAlong, endOf, nurbsBetween, startOf } from '../../kernel/geometry/trim.ts';
import { diagonal, type Point } from '../../kernel/math/plane.ts';
import { FITTING, INNER_MARK, type Chain, type DrawingWriter, type Trace } from '../drawing/drawing.ts';
import { LENGTH_UNITS } from '../drawing/units.ts';
import { escaped } from '../report/markup.ts';
import type { Tell } from '../writer.ts';

/** Shares of the drawing's size. */
const [MARGIN, STROKE_WIDTH] = [0.02, 0.002];
/** The longer side of a page that is not to scale. */
const PAGE_PIXELS = 800;
/** Near half a turn, the radius and the ends of an arc fix its centre poorly. */
const LONGEST_ARC = 0.7 * Math.PI;

const listOf = (points: readonly Point[]): string => points.flat().join(' ');

/** Path commands from the trace's start up to the point `end`. */
function commandsOf(trace: Trace, end: Point, tolerance: number, tell: Tell): string {
  const { curve, from, to } = trace;
  if (curve.kind === 'line') return `L${listOf([end])}`;
  if (curve.kind === 'ellipse') {
    const { major, radii, isClockwise, isCircle } = axesOf(curve);
    const degrees = isCircle ? 0 : (Math.atan2(major[1], major[0]) * 180) / Math.PI;
    const count = Math.ceil(to / LONGEST_ARC);
    const stops = Array.from({ length: count }, (_, i) =>
      i === count - 1 ? end : pointAt(curve, (to * (i + 1)) / count),
    );
    return stops.map((stop) => `A${listOf([radii])} ${degrees} 0 ${isClockwise ? 0 : 1} ${listOf([stop])}`).join('');
  }
  const isExact = curve.degree <= 3 && !curve.weights?.some((weight) => weight !== curve.weights![0]);
  if (!isExact)
    tell(
      `SVG has no rational splines, and none above degree 3. Cubics follow them within ${tolerance.toPrecision(1)}.`,
    );
  const stops = [from, ...knotsBetween(curve, from, to), to];
  const pieces = isExact
    ? stops.slice(1).map((stop, i) => nurbsBetween(curve, stops[i], stop).points)
    : cubicsAlong(curve, from, to, tolerance);
  return pieces
    .map(
      (points, i) =>
        'LQC'[points.length - 2] + listOf([...points.slice(1, -1), i === pieces.length - 1 ? end : points.at(-1)!]),
    )
    .join('');
}

/** The domain as one filled path, and over it a line for each name. Coordinates are the model's own. */
export const writeSvg: DrawingWriter = ({ loops, inner, box, units }, tell) => {
  const size = diagonal(box);
  const lines = [new Map<string | undefined, string>(), new Map<string | undefined, string>()];
  const pathOf = (chain: Chain, isClosed: boolean): string => {
    const corners = [...chain.map(startOf), isClosed ? startOf(chain[0]) : endOf(chain.at(-1)!)];
    const named = lines[isClosed ? 0 : 1];
    const commands = chain.map((trace, i) => {
      const own = commandsOf(trace, corners[i + 1], FITTING * size, tell);
      const move = i > 0 && chain[i - 1].side === trace.side ? '' : `M${listOf([corners[i]])}`;
      named.set(trace.side, (named.get(trace.side) ?? '') + move + own);
      return own;
    });
    return `M${listOf([corners[0]])}${commands.join('')}Z`;
  };
  const domain = loops.map((loop) => pathOf(loop, true)).join('\n');
  for (const chain of inner) pathOf(chain, false);
  const sides = lines.flatMap((named, isInner) =>
    [...named].map(([name, d]) => {
      const label = name === undefined ? '' : ` data-name="${escaped(name)}"`;
      return `<path${label}${isInner ? ` class="${INNER_MARK}"` : ''} d="${d}"/>`;
    }),
  );
  const margin = Number((MARGIN * size).toPrecision(1));
  const [width, height] = [box[2] - box[0] + 2 * margin, box[3] - box[1] + 2 * margin];
  const unit = units && (units === 'cm' || units === 'in' ? units : 'mm');
  const scale = unit
    ? LENGTH_UNITS[units].nanometres / LENGTH_UNITS[unit].nanometres
    : PAGE_PIXELS / Math.max(width, height);
  const page = `width="${width * scale}${unit ?? ''}" height="${height * scale}${unit ?? ''}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" ${page} viewBox="${box[0] - margin} ${box[1] - margin} ${width} ${height}">`,
    `<g transform="matrix(1 0 0 -1 0 ${2 * (box[1] - margin) + height})">`,
    `<path fill="#dbe4f0" fill-rule="evenodd" d="${domain}"/>`,
    `<g fill="none" stroke="#1f2937" stroke-width="${(STROKE_WIDTH * size).toPrecision(2)}" stroke-linejoin="round">`,
    ...sides,
    '</g>\n</g>\n</svg>\n',
  ].join('\n');
};
