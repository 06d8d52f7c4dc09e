import { NONE } from '../edit/triangulation.ts';

/** Cells longer than this over their height are flat: their heights are kept exactly, and the size field has no say. */
export const FLAT = 4;

/** An edge of a front, with the gap on its left. */
export interface FrontEdge {
  readonly a: number;
  readonly b: number;
  /** The height of its next cell, where nothing hinders it. */
  readonly height: number;
  /** The pipe that it ends, or `NONE`. */
  readonly pipe: number;
  /** How often it has failed to advance. */
  readonly failures: number;
}

/**
 * Where a new node is to go: Liu's super node. Spokes whose ends overlap share one, and it may turn out to be a node of
 * another front.
 */
export class Tip {
  x: number;
  y: number;
  /** How far other nodes are to keep off. */
  readonly room: number;
  /** The spokes that it has absorbed, its own included. */
  weight = 1;
  /** The tip that has absorbed it. */
  absorbedBy: Tip | undefined = undefined;
  /** Its point, once it has one. */
  point = NONE;
  /** Whether that point was there before. */
  isMerged = false;
  /** For a tip on a side that is no wall, the next point along that side from its parent. */
  toward = NONE;

  constructor(x: number, y: number, room: number) {
    this.x = x;
    this.y = y;
    this.room = room;
  }
}

/** An edge along which a node is extruded: Liu's basic node, with its parent. The springs hang on these. */
export interface Spoke {
  readonly parent: number;
  /** The parent's neighbours, where the spoke is to halve the angle between them; else `NONE`, and it keeps its heading. */
  readonly before: number;
  readonly after: number;
  readonly headingX: number;
  readonly headingY: number;
  /** Its length at rest. */
  readonly rest: number;
  /** The height of its layer here, which is less than its length at a mitre. */
  readonly height: number;
  /** The mean length of the front's edges at its parent. */
  readonly spacing: number;
  /** The size field ahead of it; infinite where its cells are too flat for that to matter. */
  readonly size: number;
  tip: Tip;
  /** The front edge up to the next spoke of the row; none within a fan, or at the row's end. */
  base: FrontEdge | undefined;
  /** The points beside its tip on the new front, or `NONE`. */
  left: number;
  right: number;
  /** The spoke whose tip `right` is. */
  onward: Spoke | undefined;
}

/** The plan of one layer over a run of front edges. */
export interface Row {
  readonly spokes: readonly Spoke[];
  /** Whether its last spoke leads on to its first. */
  readonly isClosed: boolean;
}
