import { pointAt } from '../../kernel/geometry/curve.ts';
import { strokeOf } from '../../kernel/geometry/segments.ts';
import { ON_SIDE } from '../../kernel/geometry/smoothSide.ts';
import { applyAffine, diagonal, invertAffine, type Point } from '../../kernel/math/plane.ts';
import { tidyFor, tidyPoint } from '../../study/drawings/writtenSegments.ts';
import type { Study } from '../../study/schema.ts';
import { pointsOfGroup, ridersOn, seat, type Rider } from '../arranging/riders.ts';
import { outlineAt, type Outline } from '../sketch/outlines.ts';
import { distanceToStrand, strandOf } from '../sketch/strands.ts';
import { editStudy, useDocument } from '../store/document.ts';
import type { Link } from './chain.ts';

function footOf({ strand, share }: Rider, { strands }: Outline): Point {
  const { curve, parameters } = strands[strand];
  return pointAt(curve, parameters[0] + share * (parameters.at(-1)! - parameters[0]));
}

/** Keeps points on the sides that they pick, where those sides are younger than the gesture that moves them. */
export function carry(riders: readonly Rider[]): void {
  editStudy((draft) => {
    for (const rider of riders) {
      const now = outlineAt(rider.outline.index);
      if (now?.strands.length === rider.outline.strands.length) seat(draft, rider, footOf(rider, now));
    }
  });
}

/** A group that picks a side by a point on it gets a point on each half, when that side is split. */
export function pickBothHalves(draft: Study, outline: Outline, { from, segment }: Link): void {
  const { study } = useDocument.getState();
  const stroke = strokeOf(from.at, segment);
  if (!stroke) return;
  const { placement, box, index } = outline;
  const strand = strandOf(stroke.curve, stroke.from, stroke.to);
  const halves = [0.25, 0.75].map((share) =>
    tidyPoint(
      applyAffine(placement, pointAt(stroke.curve, stroke.from + share * (stroke.to - stroke.from))),
      tidyFor(box),
    ),
  );
  for (const rider of ridersOn(study, [index])) {
    const { path, point } = rider;
    if (path[0] !== 'groups') continue;
    const foot = footOf(rider, outline);
    const reach = ON_SIDE * diagonal(strand.box);
    if (distanceToStrand(strand, applyAffine(invertAffine(placement), foot), reach) > reach) continue;
    const others = pointsOfGroup(draft.groups![path[1]]).filter(([x, y]) => x !== point[0] || y !== point[1]);
    draft.groups![path[1]] = { nearEach: [...others, ...halves] };
  }
}
