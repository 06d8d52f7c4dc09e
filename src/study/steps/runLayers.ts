import { inputFault, type StudyPath } from '../../kernel/base/fault.ts';
import type { Work } from '../../kernel/base/work.ts';
import { spaceOutline } from '../../kernel/generate/spaceOutline.ts';
import { closeCracks } from '../../kernel/geometry/cracks.ts';
import type { Model } from '../../kernel/geometry/model.ts';
import { bandOf, MOST_GROWTH, MOST_LAYERS } from '../../kernel/layers/band.ts';
import { growLayers, type GrownMesh } from '../../kernel/layers/growLayers.ts';
import type { LayerOptions } from '../../kernel/layers/options.ts';
import { layerSpacingOn } from '../../kernel/layers/sideSpacing.ts';
import { bodiesOf, defaultWalls, Walls } from '../../kernel/layers/walls.ts';
import { sizeForLayers } from '../../kernel/layers/wallSpacing.ts';
import { entitiesNamed } from '../../kernel/mesh/groups.ts';
import type { Mesh } from '../../kernel/mesh/mesh.ts';
import type { SizeField } from '../../kernel/sizing/sizeField.ts';
import { withSizeScaled } from '../../kernel/sizing/targetCount.ts';
import { meshForStep, withDivider, type Divided, type Scalable } from '../controls/meshing.ts';
import { notesOf } from '../frame.ts';
import { heightsOf, type Heights } from './layerHeights.ts';
import type { LayersStep } from './layersSchema.ts';
import type { StepWork } from './step.ts';

/** Of the shortest wall's length, where nothing else gives a first height. */
const DEFAULT_FIRST_HEIGHT = 5e-4;
/** A first cell is at least this many steps of its coordinates' rounding high, so that its height is good to 0.1 %. */
const FEWEST_ROUNDINGS = 1000;

function optionsOf(step: Divided<LayersStep>, model: Model, path: StudyPath): LayerOptions & Pick<Heights, 'remarks'> {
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

/** The options at a factor, and with the step's size and the wall edges at a scale. */
function scaled(model: Model, options: LayerOptions, factor: number, scale?: number): LayerOptions {
  const { firstHeight, growth, band } = options;
  const sized = { ...withSizeScaled(model, options, scale), factor, wallScale: scale };
  if (factor === 1) return sized;
  const unscaled = { firstHeight, growth, band };
  // Layers of a finer mesh fit into those of a coarser one, so the growth is a root or a power of the given one.
  const count = band && Math.max(1, Math.min(MOST_LAYERS, Math.round(band.count / factor)));
  const steeper = Math.min(MOST_GROWTH, growth ** (count ? band.count / count : factor));
  if (!band) return { ...sized, unscaled, growth: steeper, firstHeight: factor * firstHeight };
  const finer = bandOf({ total: band.total, count, growth: steeper });
  return { ...sized, unscaled, growth: steeper, firstHeight: finer.firstHeight, band: { ...band, ...finer } };
}

function layerMesher(model: Model, options: LayerOptions): Scalable<GrownMesh> {
  return { make: (factor, scale) => growLayers(model, scaled(model, options, factor, scale)) };
}

/** The sizes along the layers, and of the triangles beyond them. */
export function* fieldOfLayers(step: Divided<LayersStep>, drawn: Model, path: StudyPath): Work<SizeField, Mesh> {
  const mesher = layerMesher(drawn, optionsOf(step, drawn, path));
  const scale = step.targetCells && (yield* meshForStep(mesher, { ...step, factor: 1 }, path)).scale;
  const { model } = closeCracks(drawn);
  const options = scaled(model, optionsOf(step, model, path), step.factor, scale);
  const { sizing } = yield* sizeForLayers(model, options);
  return (yield* spaceOutline(model, sizing, options, (edge) => layerSpacingOn(model, options, edge))).sizing.size;
}

export async function* runLayers(step: LayersStep, model: Model, path: StudyPath): StepWork {
  const options = optionsOf(await withDivider(step), model, path);
  const { mesh, remarks, layers, pocketShare } = yield* meshForStep(layerMesher(model, options), step, path);
  const { firstHeight } = scaled(model, options, step.factor);
  const figures = { layers, firstHeight, ...(pocketShare !== undefined && { pocketShare }) };
  yield { mesh, figures, notes: notesOf([...model.remarks, ...options.remarks, ...remarks]) };
}
