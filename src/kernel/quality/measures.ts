import { inputFault } from '../base/fault.ts';
import { suggestName } from '../base/nearestName.ts';
import { finish, type Work } from '../base/work.ts';
import { cellBlocks, cellCount, SHAPES, type CellBlock, type Mesh } from '../mesh/mesh.ts';
import { equiangleSkew, largestAngle, smallestAngle, warpage } from './angleMeasures.ts';
import type { CellFrame } from './cellFrame.ts';
import { measureJacobians } from './cellJacobians.ts';
import { mapCells } from './eachCell.ts';
import { nonOrthogonalities, sizeJumps, skewnesses } from './neighbourMeasures.ts';
import { measureTriangles, planeTrianglesOf, type TriangleMeasure } from './planeTriangles.ts';
import { sensesOf } from './senses.ts';
import { condition, meanRatio } from './shapeMeasures.ts';
import { aspectRatio, edgeRatio, radiusRatio, size } from './sizeMeasures.ts';
import { firstHeights, wallAngles } from './wallMeasures.ts';

export interface Measure {
  readonly label: string;
  readonly help: string;
  readonly unit: '°' | '';
  /** The span of a histogram. A measure without a bound can lie beyond it. */
  readonly range: readonly [number, number];
  /** How that span grows to hold a mesh's values: see `scaleFor`. */
  readonly widens?: 'by steps' | 'by decades' | 'to the values';
  /** Where neither end is better, the smallest values are listed as the worst. */
  readonly better: 'higher' | 'lower' | 'nearer 1' | 'neither';
  /** Otherwise a mesh of only some of the cells gets the same values for them. */
  readonly needsNeighbours?: boolean;
  /** Whether it tells anything about a mesh. */
  readonly appliesTo: (mesh: Mesh) => boolean;
  /** For each cell; NaN where it does not apply. */
  readonly of: (mesh: Mesh) => Work<Float64Array>;
}

type Method = Pick<Measure, 'appliesTo' | 'of'>;
type BlockTest = (block: CellBlock, mesh: Mesh) => boolean;

const withAny = (test: BlockTest) => (mesh: Mesh) => cellBlocks(mesh).some((block) => test(block, mesh));
const hasExtent: BlockTest = ({ shape }) => SHAPES[shape].dimension > 0;
const hasAngles: BlockTest = ({ shape }) => SHAPES[shape].dimension > 1;
const isMapped: BlockTest = ({ shape }) => SHAPES[shape].corners > 2;
const isSimplex = ({ shape }: CellBlock): boolean => shape === 'triangle' || shape === 'tetra';
const fillsSpace = withAny(({ shape }, mesh) => SHAPES[shape].dimension === mesh.dimension);

const byCorners = (measure: (frame: CellFrame) => number, test = hasAngles): Method => ({
  appliesTo: withAny(test),
  of: (mesh) => mapCells(mesh, measure),
});

const withShortcut = (name: TriangleMeasure, { appliesTo, of }: Method): Method => ({
  appliesTo,
  of(mesh) {
    const triangles = planeTrianglesOf(mesh);
    return triangles ? measureTriangles(mesh, triangles, name) : of(mesh);
  },
});

function* allAtOnce(values: Float64Array): Work<Float64Array> {
  yield { activity: 'measuring', share: 1 };
  return values;
}

const ofVolumes = (measure: Measure['of']): Method => ({
  appliesTo: fillsSpace,
  of: (mesh) => (fillsSpace(mesh) ? measure(mesh) : allAtOnce(new Float64Array(cellCount(mesh)).fill(NaN))),
});

const onWalls = (measure: (mesh: Mesh) => Float64Array): Method => ({
  appliesTo: (mesh) => (mesh.layering?.wallPipes ?? 0) > 0,
  of: (mesh) => allAtOnce(measure(mesh)),
});

const FRACTION = { unit: '', range: [0, 1] } as const;
/** 1 at best, and without a bound. */
const RATIO = { unit: '', range: [1, 4], widens: 'by decades', better: 'lower' } as const;
const EXTENT = { unit: '', range: [0, 1], widens: 'to the values', better: 'neither' } as const;

export const MEASURES = {
  smallestAngle: {
    label: 'Smallest angle',
    help: 'The smallest angle at a corner, or between two faces of a solid: 60° in an equilateral triangle, 90° in a box.',
    unit: '°',
    range: [0, 60],
    widens: 'by steps',
    better: 'higher',
    ...withShortcut('smallestAngle', byCorners(smallestAngle)),
  },
  largestAngle: {
    label: 'Largest angle',
    help: 'The largest angle at a corner, or between two faces of a solid, which spoils the gradient near 180°.',
    unit: '°',
    range: [60, 180],
    widens: 'by steps',
    better: 'lower',
    ...withShortcut('largestAngle', byCorners(largestAngle)),
  },
  meanRatio: {
    label: 'Mean ratio',
    help: "Verdict's shape: the area or volume against the squared edges, at the worst corner, scaled to 1 for a regular cell.",
    ...FRACTION,
    better: 'higher',
    ...withShortcut(
      'meanRatio',
      byCorners(meanRatio, (block, mesh) => hasAngles(block, mesh) && !block.faces),
    ),
  },
  aspectRatio: {
    label: 'Aspect ratio',
    help: "Verdict's: the longest edge times the perimeter over the area, or surface over volume, scaled to 1 for a regular cell; a hexahedron's longest axis over its shortest.",
    ...RATIO,
    ...withShortcut('aspectRatio', byCorners(aspectRatio)),
  },
  equiangleSkew: {
    label: 'Equiangle skew',
    help: "How far the worst angle lies from that of the regular cell, as Fluent's skewness: 0 is best.",
    ...FRACTION,
    better: 'lower',
    ...withShortcut('equiangleSkew', byCorners(equiangleSkew)),
  },
  scaledJacobian: {
    label: 'Scaled Jacobian',
    help: "Verdict's: the Jacobian at the worst corner over the lengths of its edges, 1 in a regular cell and 0 or less in an invalid one, straight or curved.",
    ...FRACTION,
    widens: 'by steps',
    better: 'higher',
    appliesTo: withAny(isMapped),
    of: (mesh) => measureJacobians(mesh, 'scaled'),
  },
  jacobianRatio: {
    label: 'Jacobian ratio',
    help: 'The least Jacobian in a cell over the greatest, by Bézier bounds: 1 in a straight triangle or a box, 0 or less in an invalid cell.',
    ...FRACTION,
    widens: 'by steps',
    better: 'higher',
    appliesTo: withAny((block, mesh) => isMapped(block, mesh) && (block.order > 1 || !isSimplex(block))),
    of: (mesh) => measureJacobians(mesh, 'ratio'),
  },
  edgeRatio: {
    label: 'Edge ratio',
    help: 'The longest edge over the shortest, which Abaqus calls the aspect ratio.',
    ...RATIO,
    ...byCorners(edgeRatio),
  },
  radiusRatio: {
    label: 'Radius ratio',
    help: "Verdict's: the radius of the circle or sphere round a cell over that of the one inside, scaled to 1 for a regular cell.",
    ...RATIO,
    ...byCorners(radiusRatio, (block) => isSimplex(block) || block.shape === 'quad'),
  },
  condition: {
    label: 'Condition',
    help: "Verdict's: the condition number of the map from the regular cell, at the worst corner.",
    ...RATIO,
    ...byCorners(condition, isMapped),
  },
  warpage: {
    label: 'Warpage',
    help: "Verdict's: 1 less the cubed cosine of the fold between the halves of a quad or a solid's worst face, so 0 if flat and 0.1 at 15°.",
    unit: '',
    range: [0, 0.5],
    widens: 'by steps',
    better: 'lower',
    ...byCorners(warpage, (block, mesh) => mesh.dimension === 3 && hasAngles(block, mesh) && !isSimplex(block)),
  },
  nonOrthogonality: {
    label: 'Non-orthogonality',
    help: "OpenFOAM's: the largest angle between a face's normal and the line to the neighbour's centre, severe above 70°.",
    unit: '°',
    range: [0, 90],
    widens: 'by steps',
    better: 'lower',
    needsNeighbours: true,
    ...ofVolumes(nonOrthogonalities),
  },
  skewness: {
    label: 'Face skewness',
    help: "OpenFOAM's: how far the line to a neighbour's centre misses the centre of the face, over the face's reach that way, too much above 4.",
    unit: '',
    range: [0, 2],
    widens: 'by steps',
    better: 'lower',
    needsNeighbours: true,
    ...ofVolumes(skewnesses),
  },
  sizeJump: {
    label: 'Size jump',
    help: 'The largest ratio between the areas or volumes of a cell and a neighbour.',
    ...RATIO,
    needsNeighbours: true,
    appliesTo: withAny(hasExtent),
    of: sizeJumps,
  },
  size: {
    label: 'Size',
    help: 'The edge of the regular cell of the same shape and the same area or volume.',
    ...EXTENT,
    ...withShortcut('size', byCorners(size, hasExtent)),
  },
  volume: {
    label: 'Area or volume',
    help: 'The length, area or volume by the corners, negative in a cell that is inside out.',
    ...EXTENT,
    appliesTo: withAny(hasExtent),
    *of(mesh) {
      const senses = yield* sensesOf(mesh);
      return yield* mapCells(mesh, (frame, cell) => senses.of(cell) * frame.content());
    },
  },
  firstHeight: {
    label: 'First height',
    help: 'The height of a cell on a wall, over the height that was asked.',
    unit: '',
    range: [0, 2],
    better: 'nearer 1',
    ...onWalls(firstHeights),
  },
  wallOrthogonality: {
    label: 'Wall orthogonality',
    help: 'The angle at which the sides of a cell on a wall leave it: 90° is best.',
    unit: '°',
    range: [0, 90],
    better: 'higher',
    ...onWalls(wallAngles),
  },
} as const satisfies Record<string, Measure>;

export type MeasureName = keyof typeof MEASURES;

/** The row of a name that a user gave. */
export function measureNamed(name: MeasureName): Measure {
  if (Object.hasOwn(MEASURES, name)) return MEASURES[name];
  const isShape = (name as string) === 'shape';
  const advice = isShape ? 'Verdict\'s shape is "meanRatio".' : suggestName(name, Object.keys(MEASURES));
  throw inputFault(`"${name}" is not a measure.`, {}, advice);
}

/** One value for each cell, in the order of a cell field. It is NaN where the measure does not apply. */
export function measureCells(mesh: Mesh, measure: MeasureName): Float64Array {
  return finish(measureNamed(measure).of(mesh));
}

/** The size of each cell: the edge of the regular cell of the same area or volume. */
export function cellSizes(mesh: Mesh): Float64Array {
  return measureCells(mesh, 'size');
}
