import { inputFault, type StudyPath } from '../../kernel/base/fault.ts';
import type { Progress } from '../../kernel/base/work.ts';
import type { Model } from '../../kernel/geometry/model.ts';
import { growLayers } from '../../kernel/layers/growLayers.ts';
import type { LayerOptions } from '../../kernel/layers/options.ts';
import { bodiesOf, defaultWalls, Walls } from '../../kernel/layers/walls.ts';
import { entitiesNamed } from '../../kernel/mesh/groups.ts';
import type { Mesh } from '../../kernel/mesh/mesh.ts';
import { notesOf, type Iteration } from '../frame.ts';
import { heightsOf, type Heights } from './layerHeights.ts';
import type { LayersStep } from './layersSchema.ts';

/** Of the shortest wall's length, where nothing else gives a first height. */
const DEFAULT_FIRST_HEIGHT = 5e-4;
/** A first cell is at least this many steps of its coordinates' rounding high, so that its height is good to 0.1 %. */
const FEWEST_ROUNDINGS = 1000;

function optionsOf(step: LayersStep, model: Model, path: StudyPath): LayerOptions & Pick<Heights, 'remarks'> {
  const named = step.walls?.names.flatMap((name) => entitiesNamed(model.groups, name, 1, { path: step.walls!.path }));
  const walls = new Walls(model, named ?? defaultWalls(model), step.side);
  const bodies = bodiesOf(model, walls.edges);
  const shortest = bodies.reduce((least, body) => Math.min(least, body.perimeter), Infinity);
  const heights = heightsOf(step, DEFAULT_FIRST_HEIGHT * shortest, path);
  const farthest = bodies
    .flatMap((body) => body.chords)
    .reduce((most, { a, b }) => Math.max(most, ...[...a, ...b].map(Math.abs)), 0);
  const lowest = FEWEST_ROUNDINGS * Number.EPSILON * farthest;
  if (!(heights.firstHeight >= lowest)) {
    throw inputFault(
      `A first height of ${Number(heights.firstHeight.toPrecision(3))} is lost in the rounding of the walls' coordinates.`,
      { path: step.firstHeight === undefined ? path : [...path, 'firstHeight'] },
      `It must be at least ${Number((1.05 * lowest).toPrecision(2))}, or the geometry nearer to the origin.`,
    );
  }
  const stiffness = { extrusion: step.extrusionSpring, neighbour: step.neighbourSpring, angle: step.angleSpring };
  return { ...step, ...heights, band: heights.band && { ...heights.band, meeting: step.meeting }, walls, stiffness };
}

export function* runLayers(
  step: LayersStep,
  model: Model,
  path: StudyPath,
): Generator<Progress<Mesh> | Iteration, void, void> {
  const options = optionsOf(step, model, path);
  const { mesh, remarks, layers, pocketShare } = yield* growLayers(model, options);
  const figures = { layers, firstHeight: options.firstHeight, ...(pocketShare !== undefined && { pocketShare }) };
  yield { mesh, figures, notes: notesOf([...model.remarks, ...options.remarks, ...remarks]) };
}
