import { useEffect, useRef } from 'react';
import type { Thumbnail as Picture } from '../../../workers/smallPicture.ts';
import { useTheme } from '../store/theme.ts';
import { mapBetween, VIRIDIS } from '../viewport/colourMaps.ts';

/** In device pixels, at twice the size on the page. */
const CANVAS = { width: 440, height: 264, margin: 18 };
/** Cells of one colour are drawn as one path. */
const BANDS = 48;

function colourAt(shade: number, light = 1, map = VIRIDIS): string {
  const place = Math.max(0, Math.min(0.9999, shade)) * (map.length - 1);
  const [below, above] = map.slice(Math.floor(place));
  const channel = (at: number): number =>
    parseInt(below.slice(at, at + 2), 16) * (1 - (place % 1)) + parseInt(above.slice(at, at + 2), 16) * (place % 1);
  return `rgb(${[1, 3, 5].map((at) => light * channel(at)).join()})`;
}

function paintSolid(context: CanvasRenderingContext2D, { corners, shades, solid }: Picture, scale: number): void {
  context.reset();
  context.lineWidth = 0.7;
  context.lineJoin = 'round';
  for (const [piece, light] of solid!.lights.entries()) {
    const at = (corner: number) =>
      [
        CANVAS.width / 2 + scale * corners[8 * piece + 2 * (corner % 3)],
        CANVAS.height / 2 - scale * corners[8 * piece + 2 * (corner % 3) + 1],
      ] as const;
    context.beginPath();
    for (const corner of [0, 1, 2, 0]) context.lineTo(...at(corner));
    context.fillStyle = context.strokeStyle = colourAt(shades![piece], light);
    context.fill();
    context.stroke();
    context.beginPath();
    for (const opposite of [0, 1, 2].filter((corner) => solid!.edges[piece] & (1 << corner))) {
      context.moveTo(...at(opposite + 1));
      context.lineTo(...at(opposite + 2));
    }
    context.strokeStyle = 'rgb(255 255 255 / 45%)';
    context.stroke();
  }
}

function paint(canvas: HTMLCanvasElement, picture: Picture): void {
  const { corners, shades, signedSpan, lines = [], width, height } = picture;
  const { map, part } = mapBetween(...(signedSpan ?? [0, 1]), true);
  // The hint keeps the canvas off the GPU, where thousands of small paths are slow.
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  const scale = Math.min((CANVAS.width - 2 * CANVAS.margin) / width, (CANVAS.height - 2 * CANVAS.margin) / height);
  if (picture.solid) return paintSolid(context, picture, scale);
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
    context.fillStyle = context.strokeStyle = colourAt(part[0] + ((part[1] - part[0]) * index) / (BANDS - 1), 1, map);
    context.fill(band);
    context.stroke(band);
  }
  const ink = (share: number): string => `rgb(${map === VIRIDIS ? '255 255 255' : '30 35 50'} / ${share})`;
  context.strokeStyle = shades
    ? ink(lines.length > 0 ? 0.1 : 0.24)
    : getComputedStyle(canvas).getPropertyValue('--accent');
  context.lineWidth = shades ? 0.7 : 0.5;
  for (const band of bands) context.stroke(band);
  context.beginPath();
  for (let at = 0; at < lines.length; at += 2)
    context[at % 4 === 0 ? 'moveTo' : 'lineTo'](
      CANVAS.width / 2 + scale * lines[at],
      CANVAS.height / 2 - scale * lines[at + 1],
    );
  context.strokeStyle = ink(0.85);
  context.lineWidth = 1.2;
  context.stroke();
}

export function Thumbnail({ picture }: { readonly picture: Picture | undefined }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = useTheme((state) => state.theme);
  useEffect(() => {
    if (picture) paint(canvas.current!, picture);
  }, [picture, theme]);
  return <canvas ref={canvas} width={CANVAS.width} height={CANVAS.height} data-drawn={Boolean(picture)} aria-hidden />;
}
