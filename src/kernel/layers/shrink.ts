import type { Triangulation } from '../edit/triangulation.ts';
import { pointAt, tangentAt } from '../geometry/curve.ts';
import type { Model } from '../geometry/model.ts';
import type { Point } from '../math/plane.ts';
import { GapGauge } from '../sizing/gapGauge.ts';
import { SizeField } from '../sizing/sizeField.ts';
import { pointSource } from '../sizing/sources.ts';
import type { Walls } from './walls.ts';

/** A band takes a third of a gap, which leaves as much for the band across and for the triangles between. */
const SHARES = 3;
/** Toward the point of a wedge a band thins no further than to this share; the rest of the way it is trimmed. */
const THINNEST = 0.02;
/** The most that a band's thickness changes for each unit along the wall, which tilts its top by about 11°. */
const SLOPE = 0.2;

/** The thickness that a band has room for, at any point of the walls. */
export function roomForBand(mesh: Triangulation, model: Model, walls: Walls, total: number): SizeField {
  const gauge = new GapGauge(model, { cells: SHARES });
  const sources = mesh.segments.flatMap(({ entity, from, to }) => {
    if (!walls.has(entity)) return [];
    const { curve } = model.edges[entity];
    const point = pointAt(curve, (from + to) / 2);
    const [dx, dy] = tangentAt(curve, (from + to) / 2);
    const sense = Math.sign(to - from);
    const onward: Point = [sense * dx, sense * dy];
    const spokes = [
      { heading: onward, hasDomainOnLeft: walls.growsOn(entity, 'left') },
      { heading: [-onward[0], -onward[1]] as const, hasDomainOnLeft: walls.growsOn(entity, 'right') },
    ];
    return [
      pointSource(
        point,
        gauge.sizeAt(point, total, spokes, (width) => width / SHARES),
      ),
    ];
  });
  return new SizeField({ smallest: THINNEST * total, largest: total, slope: SLOPE }, sources);
}
