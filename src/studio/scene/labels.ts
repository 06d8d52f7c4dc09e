import type { Skin } from '../../../workers/scene/skin.ts';
import type { Orbit } from './orbit.ts';
import { nearnessAt, projected, sidesOut } from './picking.ts';

export interface Label {
  readonly kind: 'node' | 'cell';
  readonly number: number;
  readonly x: number;
  readonly y: number;
  readonly nearness: number;
}

/** With more triangles in view than this, the cells are too small for numbers. */
const MOST_IN_VIEW = 12_000;
const MOST_LABELS = 600;
/** In square pixels: the least that a cell must cover to be numbered. */
const LEAST_AREA = 1500;
/** In pixels: what a label takes, and how far behind a face it may lie and still count as on it. */
const ROOM = { width: 36, height: 13, depth: 1 };

/** The numbers of the cells that are large enough to hold one, and of their nodes, less those hidden or crowded. */
export function labelsOf(skin: Skin, view: Orbit): Label[] {
  const pixels = projected(skin, view);
  const { count, corners, cells, numbers } = skin.triangles;
  const inView: number[] = [];
  for (let piece = 0; piece < count; piece++) {
    if (sidesOut(pixels, corners, piece, view)) continue;
    if (inView.push(piece) > MOST_IN_VIEW) return [];
  }

  // A face's pieces follow one another, and its number goes on the part of them that faces one way.
  const faces = new Map<number, { number: number; area: number; sum: number[]; vertices: number[] }>();
  for (const piece of inView) {
    if (cells[piece] < 0) continue;
    const vertices = [...corners.subarray(4 * piece, 4 * piece + 3)];
    const [a, b, c] = vertices.map((vertex) => pixels.subarray(3 * vertex, 3 * vertex + 3));
    const area = ((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
    const key = 2 * cells[piece] + Number(area > 0);
    const face = faces.get(key) ?? { number: numbers[piece], area: 0, sum: [0, 0, 0], vertices: [] };
    faces.set(key, face);
    face.area += Math.abs(area);
    face.vertices.push(...vertices);
    for (let axis = 0; axis < 3; axis++) face.sum[axis] += (Math.abs(area) * (a[axis] + b[axis] + c[axis])) / 3;
  }
  const large = [...faces.values()].filter(({ area }) => area >= LEAST_AREA);
  if (large.length > MOST_LABELS) return [];

  const labels: Label[] = [];
  const offer = (kind: Label['kind'], number: number, [x, y, nearness]: Iterable<number>, slack: number): void => {
    if (Number.isNaN(number) || x < 0 || y < 0 || x > view.width || y > view.height) return;
    if (labels.some((other) => Math.abs(other.x - x) < ROOM.width && Math.abs(other.y - y) < ROOM.height)) return;
    if (inView.some((piece) => nearnessAt(pixels, corners, piece, x, y) > nearness + slack)) return;
    labels.push({ kind, number, x, y, nearness });
  };
  for (const vertex of new Set(large.flatMap(({ vertices }) => vertices)))
    offer('node', skin.nodeNumbers[vertex], pixels.subarray(3 * vertex, 3 * vertex + 3), ROOM.depth);
  // The middle of a bent face lies a little inside its cell.
  for (const { number, area, sum } of large)
    offer(
      'cell',
      number,
      Float64Array.from(sum, (part) => part / area),
      Math.sqrt(area) / 3,
    );
  return labels;
}
