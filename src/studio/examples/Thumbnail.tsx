import { useEffect, useRef } from 'react';
import type { Thumbnail as Picture } from '../../../workers/thumbnail.ts';
import { useTheme } from '../store/theme.ts';
import { VIRIDIS } from '../viewport/colourMaps.ts';

/** In device pixels, at twice the size on the page. */
const CANVAS = { width: 440, height: 264, margin: 18 };

function colourAt(shade: number): string {
  const place = Math.max(0, Math.min(0.9999, shade)) * (VIRIDIS.length - 1);
  const [below, above] = VIRIDIS.slice(Math.floor(place));
  const channel = (at: number): number =>
    parseInt(below.slice(at, at + 2), 16) * (1 - (place % 1)) + parseInt(above.slice(at, at + 2), 16) * (place % 1);
  return `rgb(${[1, 3, 5].map(channel).join()})`;
}

function paint(canvas: HTMLCanvasElement, { corners, shades, width, height }: Picture): void {
  const context = canvas.getContext('2d')!;
  const style = getComputedStyle(canvas);
  const scale = Math.min((CANVAS.width - 2 * CANVAS.margin) / width, (CANVAS.height - 2 * CANVAS.margin) / height);
  const trace = (cell: number): void => {
    context.beginPath();
    for (let at = 6 * cell; at < 6 * cell + 6; at += 2)
      context.lineTo(CANVAS.width / 2 + scale * corners[at], CANVAS.height / 2 - scale * corners[at + 1]);
    context.closePath();
  };
  context.reset();
  context.lineJoin = 'round';
  for (let cell = 0; shades && cell < shades.length; cell++) {
    trace(cell);
    // The stroke closes the seam that antialiasing leaves between neighbours.
    context.fillStyle = context.strokeStyle = colourAt(shades[cell]);
    context.fill();
    context.stroke();
  }
  context.strokeStyle = shades ? 'rgb(255 255 255 / 24%)' : style.getPropertyValue('--accent');
  context.lineWidth = shades ? 0.7 : 0.5;
  for (let cell = 0; 6 * cell < corners.length; cell++) {
    trace(cell);
    context.stroke();
  }
}

export function Thumbnail({ picture }: { readonly picture: Picture | undefined }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme((state) => state.theme);
  useEffect(() => {
    if (picture) paint(canvas.current!, picture);
  }, [picture, theme]);
  return <canvas ref={canvas} width={CANVAS.width} height={CANVAS.height} data-drawn={Boolean(picture)} aria-hidden />;
}
