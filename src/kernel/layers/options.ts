import type { MesherOptions } from '../generate/divider.ts';
import type { Walls } from './walls.ts';

/** The stiffness of each kind of spring. Only their ratios matter. */
export interface Stiffness {
  readonly extrusion: number;
  readonly neighbour: number;
  readonly angle: number;
}

/** Layers that end after a count, with ordinary triangles beyond. */
export interface FixedBand {
  readonly count: number;
  readonly total: number;
  /** Where there is no room for the total: thin the layers, or end them. */
  readonly meeting: 'shrink' | 'trim';
}

export interface LayerOptions extends Omit<MesherOptions, 'gapCells'> {
  readonly walls: Walls;
  readonly firstHeight: number;
  /** Without one the layers go on through the whole domain. */
  readonly band?: FixedBand;
  readonly cells: 'mixed' | 'triangle';
  readonly stiffness: Stiffness;
  /** The longest wall edge. */
  readonly wallSize?: number;
  /** Multiplies that length, given or automatic, to meet a target number of cells. */
  readonly wallScale?: number;
  /** The heights before a factor. The spacing follows from these, and then takes the factor itself. */
  readonly unscaled?: Pick<LayerOptions, 'firstHeight' | 'growth' | 'band'>;
  /** Length over height of the cells where fronts meet. */
  readonly gapAspect: number;
  readonly leadingEdge?: number;
  readonly trailingEdge?: number;
  readonly baseCells?: number;
}
