import type { Point } from '../src/kernel/math/plane.ts';
import type { SizeMap } from '../src/study/controls/sizeMap.ts';

/** A flat view: the point in its middle, the pixels for each unit of length, and its size in pixels. */
export interface Window {
  readonly center: Point;
  readonly scale: number;
  readonly width: number;
  readonly height: number;
}

/** A size field as a view shows it. */
export interface SizePicture {
  readonly window: Window;
  /** Pixels from one sample to the next. Each lies in the middle of its square. */
  readonly pitch: number;
  readonly columns: number;
  /** Logarithms to base ten, row by row from the top. */
  readonly powers: Float32Array;
  /** The domain, as stretches of rows of pixels: a row, and where the stretch starts and ends. */
  readonly stretches: Float32Array;
  /** Of the sizes in the domain. Where none of it shows, the least is the larger. */
  readonly least: number;
  readonly most: number;
}

/** About 30 ms of work. */
const MOST_SAMPLES = 60_000;

export function sizePictureOf({ field, domain }: SizeMap, window: Window): SizePicture {
  const { center, scale, width, height } = window;
  const xAt = (pixel: number): number => center[0] + (pixel - width / 2) / scale;
  const yAt = (pixel: number): number => center[1] - (pixel - height / 2) / scale;
  const stretches: number[] = [];
  for (let row = 0; row < height; row++) {
    const pixels = domain
      .crossingsAt(yAt(row + 0.5))
      .map((x) => Math.max(0, Math.min(width, width / 2 + (x - center[0]) * scale)));
    for (let i = 1; i < pixels.length; i += 2)
      if (pixels[i] > pixels[i - 1]) stretches.push(row, pixels[i - 1], pixels[i]);
  }

  const pitch = Math.max(2, Math.ceil(Math.sqrt((width * height) / MOST_SAMPLES)));
  const [columns, rows] = [Math.ceil(width / pitch), Math.ceil(height / pitch)];
  const powers = new Float32Array(columns * rows);
  for (let i = 0; i < powers.length; i++)
    powers[i] = Math.log10(field.at(xAt(((i % columns) + 0.5) * pitch), yAt((Math.floor(i / columns) + 0.5) * pitch)));

  let [least, most] = [Infinity, 0];
  for (let at = 0; at < stretches.length; at += 3) {
    const [row, from, to] = [stretches[at], stretches[at + 1], stretches[at + 2]];
    // The finest sizes lie on the outline, between the samples.
    const y = yAt(row + 0.5);
    least = Math.min(least, field.at(xAt(from), y), field.at(xAt(to), y));
    most = Math.max(most, least);
    if (row % pitch !== Math.floor(pitch / 2)) continue;
    for (let column = Math.ceil(from / pitch - 0.5); (column + 0.5) * pitch < to; column++) {
      const size = 10 ** powers[Math.floor(row / pitch) * columns + column];
      [least, most] = [Math.min(least, size), Math.max(most, size)];
    }
  }
  return { window, pitch, columns, powers, stretches: Float32Array.from(stretches), least, most };
}
