import { isFarField } from '../../../workers/farField.ts';
import { diagonal, distance, type Box, type Point } from '../../kernel/math/plane.ts';
import type { Outline } from './outlines.ts';
import { boxHolds, crossingsBeside, distanceToStrand, joinedBox } from './strands.ts';

export function encloses({ figure: { fill }, strands, box }: Outline, point: Point): boolean {
  if (fill.rule === 'none' || !boxHolds(box, point)) return false;
  const [left, right] = crossingsBeside(strands, point);
  // Walls between the regions of a .poly file upset the count, so there it is enough to lie between two strokes.
  if (fill.rule === 'seeds' && (fill.regions.length > 0 || (left + right) % 2 === 1)) return left > 0 && right > 0;
  return right % 2 === 1;
}

export function inDomain(outlines: readonly Outline[], point: Point): boolean {
  return outlines.reduce((inside, outline) => {
    const { mode } = outline.shape;
    if (mode === 'add') return inside || encloses(outline, point);
    if (mode === 'region' || mode === 'guide' || mode === 'crack') return inside;
    return inside && encloses(outline, point) === (mode === 'intersect');
  }, false);
}

/** Bounds of what the shapes leave, or of the shapes themselves where they leave nothing. */
export function domainBox(outlines: readonly Outline[]): Box | undefined {
  let kept: Box | undefined;
  for (const { shape, box } of outlines) {
    if (shape.mode === 'add') kept = kept ? joinedBox([kept, box]) : box;
    if (shape.mode === 'intersect' && kept) {
      kept = [
        Math.max(kept[0], box[0]),
        Math.max(kept[1], box[1]),
        Math.min(kept[2], box[2]),
        Math.min(kept[3], box[3]),
      ];
      if (kept[0] >= kept[2] || kept[1] >= kept[3]) kept = undefined;
    }
  }
  return kept ?? (outlines.length > 0 ? joinedBox(outlines.map((outline) => outline.box)) : undefined);
}

/** Bounds of the holes, where they lie in a far field. */
export function bodiesBox(outlines: readonly Outline[]): Box | undefined {
  const holes = outlines.filter(({ shape }) => shape.mode === 'subtract');
  const [bodies, whole] = [joinedBox(holes.map(({ box }) => box)), domainBox(outlines)];
  return holes.length > 0 && whole && isFarField(whole, bodies) ? bodies : undefined;
}

const PROBES_ACROSS = 40;

/** A shape whose rim lies wholly inside the domain can only be meant as a hole: adding it would change nothing. */
export function modeForNew(outlines: readonly Outline[], drawn: Outline): 'add' | 'subtract' {
  const spacing = diagonal(drawn.box) / PROBES_ACROSS;
  const chordIsInside = (a: Point, b: Point): boolean => {
    const count = Math.ceil(distance(a, b) / spacing);
    return Array.from({ length: count }, (_, i) => (i + 0.5) / count).every((share) =>
      inDomain(outlines, [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]),
    );
  };
  const inside = drawn.strands.every(({ points }) => points.slice(1).every((end, i) => chordIsInside(points[i], end)));
  return inside ? 'subtract' : 'add';
}

/** In pixels. */
const LARGEST_GRIPPED = 5000;

/** A shape far larger than the view is the ground that one looks at, such as a far field: a drag on it pans. */
export function canBeGripped({ box }: Outline, pixelLength: number): boolean {
  return diagonal(box) < LARGEST_GRIPPED * pixelLength;
}

/** The shape whose rim is nearest the point, within `reach`. Of equals, the later wins. */
export function rimAt(outlines: readonly Outline[], point: Point, reach: number): Outline | undefined {
  let [nearest, least]: [Outline | undefined, number] = [undefined, reach];
  for (const outline of outlines) {
    for (const strand of outline.strands) {
      const away = distanceToStrand(strand, point, reach);
      if (away <= least) [nearest, least] = [outline, away];
    }
    // A point on a side must still be within reach of a click.
    const dot = outline.shape.type === 'point' && distance(outline.figure.points![0], point);
    if (dot !== false && dot <= reach) [nearest, least] = [outline, Math.min(least, dot / 2)];
  }
  return nearest;
}

/** The shape that a click means: one by its rim, else the smallest that holds the point, as a hole in its plate. */
export function shapeAt(outlines: readonly Outline[], point: Point, reach: number): Outline | undefined {
  const holding = (): Outline[] =>
    outlines
      .filter((outline) => outline.shape.mode !== 'guide' && outline.shape.mode !== 'crack' && encloses(outline, point))
      .toReversed();
  return rimAt(outlines, point, reach) ?? holding().toSorted((a, b) => diagonal(a.box) - diagonal(b.box))[0];
}
