import { LONGEST_ON_GPU } from '../../../workers/pictureBends.ts';
import type { Pieces, Skin } from '../../../workers/scene/skin.ts';
import { PieceList, VertexList } from '../../../workers/scene/skinParts.ts';
import { pointAt, type Orbit } from './orbit.ts';
import { projected, sidesOut } from './picking.ts';

/** In pixels beyond the viewport, so that no cut end of a line shows. */
const MARGIN = 40;

/** A corner of a polygon that is being clipped. */
interface Corner {
  /** Its pixel, its nearness and its node's texel. */
  readonly at: readonly number[];
  readonly number: number;
  /** Whether the way to the next corner is an edge of a cell. */
  readonly isEdge: boolean;
}

/** Sutherland and Hodgman's clipping. A segment is a polygon of two corners, and may come out with one doubled. */
function clipped(polygon: Corner[], { width, height }: Orbit): Corner[] {
  let corners = polygon;
  for (const [axis, bound, sign] of [
    [0, -MARGIN, 1],
    [0, width + MARGIN, -1],
    [1, -MARGIN, 1],
    [1, height + MARGIN, -1],
  ]) {
    corners = corners.flatMap((from, index, all) => {
      const to = all[(index + 1) % all.length];
      const [here, there] = [from, to].map(({ at }) => sign * (at[axis] - bound));
      if (here >= 0 === there >= 0) return here >= 0 ? [from] : [];
      const at = from.at.map((part, i) => part + ((to.at[i] - part) * here) / (here - there));
      return here >= 0 ? [from, { at, number: NaN, isEdge: false }] : [{ at, number: NaN, isEdge: from.isEdge }];
    });
  }
  return corners;
}

function cutToView(skin: Skin, view: Orbit): Skin {
  const pixels = projected(skin, view);
  const vertices = new VertexList();
  const centred: Orbit = { ...view, center: [0, 0, 0] };
  const cut = (pieces: Pieces, size: 2 | 3): Pieces => {
    const { count, corners, cells, numbers, values } = pieces;
    const kept = new PieceList();
    for (let piece = 0; piece < count; piece++) {
      if (sidesOut(pixels, corners, piece, view)) continue;
      const flags = corners[4 * piece + 3];
      const whole = Array.from(corners.subarray(4 * piece, 4 * piece + size), (vertex, corner) => ({
        at: [...pixels.subarray(3 * vertex, 3 * vertex + 3), skin.points[8 * vertex + 3]],
        number: skin.nodeNumbers[vertex],
        isEdge: (flags & (1 << ((corner + 2) % 3))) !== 0,
      }));
      const rim = clipped(whole, view);
      const own = rim.map(({ at, number }) => vertices.add(...pointAt(centred, at), at[3], number));
      const owner = { cell: cells[piece], number: numbers[piece], value: values[piece], flags: flags & ~7 };
      for (let i = 1; size === 2 && i < rim.length; i++) kept.add(own[i - 1], own[i], own[i], 0, owner);
      for (let i = 2; size === 3 && i < rim.length; i++) {
        const [far, last, first] = [rim[i - 1].isEdge, i === rim.length - 1 && rim[i].isEdge, i === 2 && rim[0].isEdge];
        kept.add(own[0], own[i - 1], own[i], Number(far) | (Number(last) << 1) | (Number(first) << 2), owner);
      }
    }
    return kept.done();
  };
  const [triangles, segments] = [cut(skin.triangles, 3), cut(skin.segments, 2)];
  return { ...vertices.done(view.center), triangles, segments, cellCount: skin.cellCount };
}

function longestSide({ points, triangles, segments }: Skin): number {
  let longest = 0;
  for (const { count, corners } of [triangles, segments])
    for (let at = 0; at < 4 * count; at += 4)
      for (let axis = 0; axis < 3; axis++) {
        const first = points[8 * corners[at] + axis];
        const second = Math.abs(points[8 * corners[at + 1] + axis] - first);
        longest = Math.max(longest, second, Math.abs(points[8 * corners[at + 2] + axis] - first));
      }
  return longest;
}

const known = new WeakMap<Skin, { readonly longest: number; view?: Orbit; cut?: Skin }>();

/** The skin to draw in a view. Once some piece is too long for single precision, it is clipped here, in double. */
export function closeUpOf(skin: Skin, view: Orbit): Skin {
  const own = known.get(skin) ?? { longest: longestSide(skin) };
  known.set(skin, own);
  if (own.longest * view.scale <= LONGEST_ON_GPU) return skin;
  if (own.view !== view) Object.assign(own, { view, cut: cutToView(skin, view) });
  return own.cut!;
}
