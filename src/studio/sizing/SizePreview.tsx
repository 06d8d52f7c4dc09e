import { useLayoutEffect, useMemo, useRef } from 'react';
import type { SizePicture } from '../../../workers/sizePicture.ts';
import { useCamera } from '../viewport/camera.ts';
import { VIRIDIS } from '../viewport/colourMaps.ts';
import { toPixel } from '../viewport/view.ts';
import { useSizeField, useSizeWorker } from './sizeField.ts';
import { scaleOfSizes } from './sizeScale.ts';
import './sizing.css';

const SHADES = 256;

/** The colour map from bright to dark, as the bytes of opaque pixels. */
function paletteOf(map: readonly string[]): Uint32Array {
  const stops = map.toReversed().map((hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)));
  const bytes = Array.from({ length: SHADES }, (_, shade) => {
    const place = (shade / SHADES) * (stops.length - 1);
    const [from, to] = stops.slice(Math.floor(place));
    return [...from.map((part, i) => part + (place % 1) * (to[i] - part)), 255];
  });
  return new Uint32Array(Uint8ClampedArray.from(bytes.flat()).buffer);
}

function paint(canvas: HTMLCanvasElement, picture: SizePicture, palette: Uint32Array): void {
  const { window, pitch, columns, powers, stretches } = picture;
  [canvas.width, canvas.height] = [window.width, window.height];
  if (stretches.length === 0) return;
  const { low, high } = scaleOfSizes(picture);
  const [least, span, rows] = [Math.log10(low), Math.log10(high / low), powers.length / columns];
  const image = new ImageData(columns, rows);
  const pixels = new Uint32Array(image.data.buffer);
  for (let i = 0; i < powers.length; i++)
    pixels[i] = palette[Math.max(0, Math.min(SHADES - 1, Math.floor((SHADES * (powers[i] - least)) / span)))];
  const samples = Object.assign(document.createElement('canvas'), { width: columns, height: rows });
  samples.getContext('2d')!.putImageData(image, 0, 0);

  const context = canvas.getContext('2d')!;
  for (let at = 0; at < stretches.length; at += 3)
    context.fillRect(stretches[at + 1], stretches[at], stretches[at + 2] - stretches[at + 1], 1);
  context.globalCompositeOperation = 'source-in';
  context.drawImage(samples, 0, 0, pitch * columns, pitch * rows);
}

/** The sizes that the mesher asks for, in place of the mesh. An old picture follows the view until a new one comes. */
export default function SizePreview() {
  useSizeWorker();
  const canvas = useRef<HTMLCanvasElement>(null);
  const palette = useMemo(() => paletteOf(VIRIDIS), []);
  const picture = useSizeField((state) => state.picture);
  const isStale = useSizeField((state) => state.trouble !== undefined);
  const view = useCamera((camera) => camera.view);
  useLayoutEffect(() => {
    if (picture && canvas.current) paint(canvas.current, picture, palette);
  }, [picture, palette]);
  if (!picture) return null;
  const { center, scale, width, height } = picture.window;
  const [x, y] = toPixel(view, center);
  return (
    <canvas
      ref={canvas}
      className={isStale ? 'size-field stale' : 'size-field'}
      aria-hidden
      style={{ translate: `${x - width / 2}px ${y - height / 2}px`, scale: String(view.scale / scale) }}
    />
  );
}
