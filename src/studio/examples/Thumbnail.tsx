import { useEffect, useRef } from 'react';
import type { Thumbnail as Picture } from '../../../workers/thumbnail.ts';
import { useTheme } from '../store/theme.ts';
import { VIRIDIS } from '../viewport/colourMaps.ts';

/** In device pixels, at twice the size on the page. */
const CANVAS = { width: 440, height: 264, margin: 18 };
/** Cells of one colour are drawn as one path. */
const BANDS = 48;

function colourAt(shade: number): string {
  const place = Math.max(0, Math.min(0.9999, shade)) * (VIRIDIS.length - 1);
  const [below, above] = VIRIDIS.slice(Math.floor(place));
  const channel = (at: number): number =>
    parseInt(below.slice(at, at + 2), 16) * (1 - (place % 1)) + parseInt(above.slice(at, at + 2), 16) * (place % 1);
  return `rgb(${[1, 3, 5].map(channel).join()})`;
}

function paint(canvas: HTMLCanvasElement, { corners, shades, width, height }: Picture): void {
  // The hint keeps the canvas off the GPU, where thousands of small paths are slow.
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  const scale = Math.min((CANVAS.width - 2 * CANVAS.margin) / width, (CANVAS.height - 2 * CANVAS.margin) / height);
  const bands = Array.from({ length: BANDS }, () => new Path2D());
  for (let cell = 0; 8 * cell < corners.length; cell++) {
    const band = bands[Math.round((BANDS - 1) * (shades?.[cell] ?? 0))];
    for (const [order, at] of [0, 2, 4, 6, 0].entries()) {
      const [x, y] = corners.subarray(8 * cell + at, 8 * cell + at + 2);
      band[order === 0 ? 'moveTo' : 'lineTo'](CANVAS.width / 2 + scale * x, CANVAS.height / 2 - scale * y);
    }
  }
  context.reset();
  for (const [index, band] of shades ? bands.entries() : []) {
    // The stroke closes the seam that antialiasing leaves between bands.
    context.fillStyle = context.strokeStyle = colourAt(index / (BANDS - 1));
    context.fill(band);
    context.stroke(band);
  }
  context.strokeStyle = shades ? 'rgb(255 255 255 / 24%)' : getComputedStyle(canvas).getPropertyValue('--accent');
  context.lineWidth = shades ? 0.7 : 0.5;
  for (const band of bands) context.stroke(band);
}

export function Thumbnail({ picture }: { readonly picture: Picture | undefined }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme((state) => state.theme);
  useEffect(() => {
    if (picture) paint(canvas.current!, picture);
  }, [picture, theme]);
  return <canvas ref={canvas} width={CANVAS.width} height={CANVAS.height} data-drawn={Boolean(picture)} aria-hidden />;
}
