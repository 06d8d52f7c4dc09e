import { inputFault } from '../base/fault.ts';
import { suggestName } from '../base/nearestName.ts';
import { blockOf, cellBlocks, type Mesh } from '../mesh/mesh.ts';

/** A measure of a triangle's shape, from its corners. None of them sees orientation. */
export interface Measure {
  readonly label: string;
  readonly help: string;
  readonly unit: '°' | '';
  /** The span of a histogram. A measure without a bound can lie beyond it. */
  readonly range: readonly [number, number];
  readonly better: 'higher' | 'lower';
  /** From the squared edge lengths, shortest first, and twice the area. */
  readonly of: (short: number, middle: number, long: number, twiceArea: number) => number;
}

const DEGREES = 180 / Math.PI;
const ROOT_THREE = Math.sqrt(3);

const smallestAngle: Measure['of'] = (short, middle, long, twiceArea) =>
  DEGREES * Math.atan2(2 * twiceArea, middle + long - short);
const largestAngle: Measure['of'] = (short, middle, long, twiceArea) =>
  DEGREES * Math.atan2(2 * twiceArea, short + middle - long);

export const MEASURES = {
  smallestAngle: {
    label: 'Smallest angle',
    help: 'The smallest corner angle: 60° in an equilateral triangle.',
    unit: '°',
    range: [0, 60],
    better: 'higher',
    of: smallestAngle,
  },
  largestAngle: {
    label: 'Largest angle',
    help: 'The largest corner angle. Near 180° it spoils the gradient.',
    unit: '°',
    range: [60, 180],
    better: 'lower',
    of: largestAngle,
  },
  meanRatio: {
    label: 'Mean ratio',
    help: 'The area over the sum of the squared edges, scaled to 1 for an equilateral triangle.',
    unit: '',
    range: [0, 1],
    better: 'higher',
    of: (short, middle, long, twiceArea) => (2 * ROOT_THREE * twiceArea) / (short + middle + long),
  },
  aspectRatio: {
    label: 'Aspect ratio',
    help: "Verdict's: the longest edge over the inradius, scaled to 1 for an equilateral triangle.",
    unit: '',
    range: [1, 4],
    better: 'lower',
    of: (short, middle, long, twiceArea) =>
      (Math.sqrt(long) * (Math.sqrt(short) + Math.sqrt(middle) + Math.sqrt(long))) / (2 * ROOT_THREE * twiceArea),
  },
  equiangleSkew: {
    label: 'Equiangle skew',
    help: 'How far the worst angle lies from 60°, as in Fluent: 0 is best.',
    unit: '',
    range: [0, 1],
    better: 'lower',
    of: (...sides) => Math.max((largestAngle(...sides) - 60) / 120, (60 - smallestAngle(...sides)) / 60),
  },
} as const satisfies Record<string, Measure>;

export type MeasureName = keyof typeof MEASURES;

function forEachTriangle(mesh: Mesh, of: Measure['of']): Float64Array {
  if (mesh.dimension !== 2 || cellBlocks(mesh).some((block, i) => i > 0 || block.shape !== 'triangle')) {
    throw inputFault('Only a plane mesh with one block of triangles can be measured.');
  }
  const { points } = mesh;
  const { nodes, nodesPerCell, entities } = blockOf(mesh, 'triangle');
  const values = new Float64Array(entities.length);
  for (let cell = 0; cell < values.length; cell++) {
    const a = 2 * nodes[nodesPerCell * cell];
    const b = 2 * nodes[nodesPerCell * cell + 1];
    const c = 2 * nodes[nodesPerCell * cell + 2];
    const abX = points[b] - points[a];
    const abY = points[b + 1] - points[a + 1];
    const acX = points[c] - points[a];
    const acY = points[c + 1] - points[a + 1];
    const ab = abX * abX + abY * abY;
    const ac = acX * acX + acY * acY;
    const bc = (acX - abX) * (acX - abX) + (acY - abY) * (acY - abY);
    const middle = Math.max(Math.min(ab, ac), Math.min(Math.max(ab, ac), bc));
    values[cell] = of(Math.min(ab, ac, bc), middle, Math.max(ab, ac, bc), Math.abs(abX * acY - abY * acX));
  }
  return values;
}

/** One value for each cell, in the order of a cell field. */
export function measureCells(mesh: Mesh, measure: MeasureName): Float64Array {
  if (!Object.hasOwn(MEASURES, measure)) {
    throw inputFault(`"${measure}" is not a measure.`, {}, suggestName(measure, Object.keys(MEASURES)));
  }
  return forEachTriangle(mesh, MEASURES[measure].of);
}

/** The size of each triangle: the edge of the equilateral triangle of the same area. */
export function cellSizes(mesh: Mesh): Float64Array {
  return forEachTriangle(mesh, (_short, _middle, _long, twiceArea) => Math.sqrt((2 * twiceArea) / ROOT_THREE));
}
