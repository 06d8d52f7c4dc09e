import { FONT } from '../scene/marks.ts';
import { GROUP_COLOURS } from '../scene/shaders.ts';
import type { Sight } from '../scene/sight.ts';
import { ticksOf } from '../viewport/scales.ts';

/** In pixels. */
const CARD = { margin: 12, width: 244, padding: 12, line: 18 };
const MOST_GROUPS = 20;

/** Paints the key to the sight's colours into the lower left corner of a picture of the given height. */
export function drawLegend(
  pen: CanvasRenderingContext2D,
  sight: Sight,
  height: number,
  style: CSSStyleDeclaration,
): void {
  const colour = (name: string): string => style.getPropertyValue(name);
  const isColoured = !sight.ghosted && !sight.lit?.around;
  const paint = isColoured ? sight.paint : undefined;
  const groups = isColoured && sight.byGroup ? sight.subject!.groups.slice(0, MOST_GROUPS) : [];
  const keys = groups.map(({ name }, index) => [name, GROUP_COLOURS[index % GROUP_COLOURS.length]]);
  if (sight.lit) keys.push([`${sight.lit.skin.cellCount} selected`, colour('--select')]);
  if (sight.facts) keys.push([sight.facts.name, colour('--cell-picked')]);
  const lines = keys.length + (paint ? 3 : 0);
  if (lines === 0) return;

  const [left, width] = [CARD.margin + CARD.padding, CARD.width - 2 * CARD.padding];
  let top = height - CARD.margin - CARD.padding - lines * CARD.line;
  pen.fillStyle = colour('--panel');
  pen.beginPath();
  pen.roundRect(CARD.margin, top - CARD.padding, CARD.width, lines * CARD.line + 2 * CARD.padding, 10);
  pen.fill();
  const write = (text: string, x: number, textAlign: CanvasTextAlign, size: number): void => {
    Object.assign(pen, { textAlign, textBaseline: 'middle', fillStyle: colour('--text'), font: `${size}px ${FONT}` });
    pen.fillText(text, x, top + CARD.line / 2, width);
  };
  for (const [name, swatch] of keys) {
    pen.fillStyle = swatch;
    pen.fillRect(left, top + 3, 12, 12);
    write(name, left + 20, 'left', 12);
    top += CARD.line;
  }
  if (!paint) return;
  write(paint.ends ? `${paint.title} (${paint.ends.join(' to ')})` : paint.title, left, 'left', 13);
  const gradient = pen.createLinearGradient(left, 0, left + width, 0);
  const stops = paint.bright === 'high' ? paint.map : paint.map.toReversed();
  stops.forEach((stop, index) => gradient.addColorStop(index / (stops.length - 1), stop));
  pen.fillStyle = gradient;
  pen.fillRect(left, top + CARD.line + 3, width, 13);
  top += 2 * CARD.line;
  for (const { at, text } of ticksOf(paint.scale))
    write(text + (paint.unit ?? ''), left + at * width, at < 0.01 ? 'left' : at > 0.99 ? 'right' : 'center', 11);
}
