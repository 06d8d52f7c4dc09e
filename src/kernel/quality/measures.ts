import { inputFault } from '../base/fault.ts';
import { suggestName } from '../base/nearestName.ts';
import { cellBlocks, type Mesh } from '../mesh/mesh.ts';
import * as corner from './cornerMeasures.ts';
import { scaledJacobianBounds } from './jacobianBounds.ts';
import { firstHeights, wallAngles } from './wallMeasures.ts';

export interface Measure {
  readonly label: string;
  readonly help: string;
  readonly unit: '°' | '';
  /** The span of a histogram. A measure without a bound can lie beyond it. */
  readonly range: readonly [number, number];
  /** How that span grows to hold a mesh's values: see `scaleFor`. */
  readonly widens?: 'by steps' | 'by decades' | 'to the values';
  readonly better: 'higher' | 'lower' | 'nearer 1' | 'neither';
  /** Whether it tells anything about a mesh. */
  readonly appliesTo: (mesh: Mesh) => boolean;
  /** For each cell; NaN where it does not apply. A mesh of only some of the cells gets the same values for them. */
  readonly of: (mesh: Mesh) => Float64Array;
}

const hasWalls = (mesh: Mesh): boolean => (mesh.layering?.wallPipes ?? 0) > 0;

const byCorners = (measure: corner.CornerMeasure): Pick<Measure, 'appliesTo' | 'of'> => ({
  appliesTo: () => true,
  of: (mesh) => corner.measureByCorners(mesh, measure),
});

export const MEASURES = {
  smallestAngle: {
    label: 'Smallest angle',
    help: 'The smallest corner angle: 60° in an equilateral triangle, 90° in a rectangle.',
    unit: '°',
    range: [0, 60],
    better: 'higher',
    ...byCorners(corner.smallestAngle),
  },
  largestAngle: {
    label: 'Largest angle',
    help: 'The largest corner angle. Near 180° it spoils the gradient.',
    unit: '°',
    range: [60, 180],
    better: 'lower',
    ...byCorners(corner.largestAngle),
  },
  meanRatio: {
    label: 'Mean ratio',
    help: 'The area over the sum of the squared edges, scaled to 1 for an equilateral triangle. A quad has that of its worst corner.',
    unit: '',
    range: [0, 1],
    better: 'higher',
    ...byCorners(corner.meanRatio),
  },
  aspectRatio: {
    label: 'Aspect ratio',
    help: "Verdict's: the longest edge times the perimeter over the area, scaled to 1 for an equilateral triangle or a square.",
    unit: '',
    range: [1, 4],
    better: 'lower',
    ...byCorners(corner.aspectRatio),
  },
  equiangleSkew: {
    label: 'Equiangle skew',
    help: 'How far the worst angle lies from 60°, or from 90° in a quad, as in Fluent: 0 is best.',
    unit: '',
    range: [0, 1],
    better: 'lower',
    ...byCorners(corner.equiangleSkew),
  },
  scaledJacobian: {
    label: 'Scaled Jacobian',
    help: 'The least Jacobian in a cell over the greatest, by Bézier bounds: 1 in a straight triangle, 0 or less in an invalid cell.',
    unit: '',
    range: [0, 1],
    better: 'higher',
    appliesTo: (mesh) => mesh.blocks.some(({ shape, order }) => order > 1 || shape === 'quad'),
    of: scaledJacobianBounds,
  },
  firstHeight: {
    label: 'First height',
    help: 'The height of a cell on a wall, over the height that was asked.',
    unit: '',
    range: [0, 2],
    better: 'nearer 1',
    appliesTo: hasWalls,
    of: firstHeights,
  },
  wallOrthogonality: {
    label: 'Wall orthogonality',
    help: 'The angle at which the sides of a cell on a wall leave it: 90° is best.',
    unit: '°',
    range: [0, 90],
    better: 'higher',
    appliesTo: hasWalls,
    of: wallAngles,
  },
} as const satisfies Record<string, Measure>;

export type MeasureName = keyof typeof MEASURES;

function checked(mesh: Mesh): Mesh {
  if (mesh.dimension !== 2 || cellBlocks(mesh).some(({ shape }) => shape !== 'triangle' && shape !== 'quad')) {
    throw inputFault('Only a plane mesh of triangles and quads can be measured.');
  }
  return mesh;
}

/** One value for each cell, in the order of a cell field. It is NaN where the measure does not apply. */
export function measureCells(mesh: Mesh, measure: MeasureName): Float64Array {
  if (!Object.hasOwn(MEASURES, measure)) {
    throw inputFault(`"${measure}" is not a measure.`, {}, suggestName(measure, Object.keys(MEASURES)));
  }
  return MEASURES[measure].of(checked(mesh));
}

/** The size of each cell: the edge of the equilateral triangle, or of the square, of the same area. */
export function cellSizes(mesh: Mesh): Float64Array {
  return corner.measureByCorners(checked(mesh), corner.size);
}
