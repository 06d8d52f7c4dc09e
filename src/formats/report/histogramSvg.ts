import { countText } from '../../kernel/base/wording.ts';
import { edgeLabels, type MeasureFindings } from './findings.ts';
import { markup, type Markup } from './markup.ts';

const [WIDTH, HEIGHT, TOP, BASE] = [400, 124, 18, 104];
/** One bad cell in a million must still show. */
const LEAST_BAR = 2;

/** Bars of equal width, whatever their edges. Those wholly beyond the limit are red. */
export function histogramSvg(measure: MeasureFindings): Markup {
  const { label, edges, counts, limit, better, unit } = measure;
  const [step, tallest, labels] = [WIDTH / counts.length, Math.max(1, ...counts), edgeLabels(measure)];
  const round = (value: number): number => Math.round(10 * value) / 10;
  const bars = counts.map((count, bin) => {
    const height = round(Math.max(LEAST_BAR, ((BASE - TOP) * count) / tallest));
    const isBeyond = limit !== undefined && (better === 'higher' ? edges[bin + 1] <= limit : edges[bin] >= limit);
    return (
      count > 0 &&
      markup`<rect x="${round(bin * step + 0.5)}" y="${round(BASE - height)}" width="${round(step - 1)}" height="${height}" fill="${isBeyond ? '#c22525' : '#3856d6'}"><title>${labels[bin]} to ${labels[bin + 1]}: ${countText(count)}</title></rect>`
    );
  });
  // Angles are round at sixths of their range, and other values at fifths.
  const parts = unit === '°' ? 6 : 5;
  const ticks = Array.from({ length: parts + 1 }, (_, part) => {
    const edge = Math.round((part * counts.length) / parts);
    const anchor = edge === 0 ? 'start' : edge === counts.length ? 'end' : 'middle';
    return markup`<text x="${round(edge * step)}" y="${HEIGHT - 5}" text-anchor="${anchor}">${labels[edge]}${unit}</text>`;
  });
  const bin = counts.findIndex((_, i) => limit !== undefined && edges[i] <= limit && limit <= edges[i + 1]);
  const limitAt = round(step * (bin + (limit! - edges[bin]) / (edges[bin + 1] - edges[bin])));
  return markup`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Histogram: ${label}" font-size="11" fill="#5d6679">
<path d="M0 ${TOP}H${WIDTH}M0 ${BASE}H${WIDTH}" stroke="#e1e4ea"/><text y="${TOP - 5}">${countText(tallest)}</text>${bars}${ticks}
${Number.isFinite(limitAt) && markup`<path d="M${limitAt} ${TOP}V${BASE}" stroke="#c22525" stroke-dasharray="3 3"/>`}</svg>`;
}
