import type { Model } from '../src/kernel/geometry/model.ts';
import { diagonal } from '../src/kernel/math/plane.ts';
import { nodeCount, type Field, type Mesh } from '../src/kernel/mesh/mesh.ts';
import type { Frame } from '../src/study/frame.ts';
import { modeOf } from './modeFields.ts';
import type { Picture } from './picture.ts';
import { nodesNear } from './pictureIndex.ts';
import { extremesOf, scalarsOf, type Spread } from './pictureShade.ts';

/** What a legend needs to know of a field at the nodes, whether or not the page has its values. A vector counts by its length. */
export interface FieldRange extends Spread {
  /** What the colours should span: the extremes, or where singular points would swamp the rest, those away from them. */
  readonly span: readonly [low: number, high: number];
  /** Whether it has values of both signs that are more than an undershoot. */
  readonly isSigned: boolean;
}

/** A singular point spoils the values within this share of the way to the model's next corner, or of the model's size. */
const SPOILED = { ofFeature: 0.1, ofModel: 0.03 };
/** An end is clipped if the spoiled values pass it by this share of the others' spread. Continuous fields seldom do. */
const SWAMPING = 0.3;

/** The lesser side counts if it reaches the share `reach` of the greater, or `faint` of it at a share `nodes` of the nodes. */
const SIGNED = { reach: 0.2, faint: 0.02, nodes: 0.05 };

function hasBothSigns(values: Float64Array, [low, high]: FieldRange['span']): boolean {
  const [greater, sign] = high > -low ? [high, -1] : [-low, 1];
  if (Math.min(-low, high) > SIGNED.reach * greater) return true;
  let count = 0;
  for (let node = 0; node < values.length; node++) if (sign * values[node] > SIGNED.faint * greater) count++;
  return count > SIGNED.nodes * values.length;
}

function spoiledNodes(
  mesh: Mesh,
  picture: Picture,
  { corners, box, tolerance }: Model,
  singularPoints: readonly (readonly number[])[],
): Uint8Array {
  const isSpoiled = new Uint8Array(nodeCount(mesh));
  for (const point of singularPoints) {
    let radius = SPOILED.ofModel * diagonal(box);
    for (const corner of corners) {
      const apart = Math.hypot(corner[0] - point[0], corner[1] - point[1]);
      if (apart > tolerance) radius = Math.min(radius, SPOILED.ofFeature * apart);
    }
    for (const node of nodesNear(mesh, picture, point, radius)) isSpoiled[node] = 1;
  }
  return isSpoiled;
}

function rangeOf(field: Field, isMode: boolean, isSpoiled?: Uint8Array): FieldRange {
  const values = scalarsOf(field);
  const { least, most } = extremesOf(values);
  if (isMode && values === field.values) {
    // It swings to both sides.
    const reach = Math.max(-least.value, most.value);
    return { least, most, span: [-reach, reach], isSigned: true };
  }
  let [low, high] = [Infinity, -Infinity];
  for (let node = 0; isSpoiled && node < values.length; node++) {
    if (isSpoiled[node]) continue;
    if (values[node] < low) low = values[node];
    if (values[node] > high) high = values[node];
  }
  const slack = high > low ? SWAMPING * (high - low) : Infinity;
  const span = [low - least.value > slack ? low : least.value, most.value - high > slack ? high : most.value] as const;
  return { least, most, span, isSigned: hasBothSigns(values, span) };
}

export function rangesOf(
  {
    mesh,
    fields,
    words,
    model,
    report,
  }: Pick<Frame, 'mesh' | 'fields' | 'words'> & Partial<Pick<Frame, 'model' | 'report'>>,
  picture: Picture,
): Record<string, FieldRange> | undefined {
  const atNodes = mesh.origin ? [] : fields.filter(({ location }) => location === 'node');
  if (atNodes.length === 0) return undefined;
  const isSpoiled =
    model && words?.singularPoints.length ? spoiledNodes(mesh, picture, model, words.singularPoints) : undefined;
  return Object.fromEntries(
    atNodes.map((field) => [field.name, rangeOf(field, modeOf({ report }, field.name) !== undefined, isSpoiled)]),
  );
}
