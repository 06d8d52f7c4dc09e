import type { Model } from '../geometry/model.ts';
import type { Point } from '../math/plane.ts';
import type { Field, Mesh } from '../mesh/mesh.ts';
import { locatePoint } from './locatePoint.ts';
import { Probe } from './probe.ts';
import { spaceOn } from './space.ts';

/** A field's value at a point; undefined outside the domain. */
export function fieldValueAt(model: Model, mesh: Mesh, field: Field, point: Point): number | undefined {
  const found = locatePoint(model, mesh, point);
  if (!found) return undefined;
  if (field.location === 'cell') return field.values[found.cell];
  return new Probe(spaceOn(mesh)).read(field.values, found).value;
}
