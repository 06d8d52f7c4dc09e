import { NONE, withRoom } from '../edit/triangulation.ts';
import { UNLAYERED } from '../mesh/layering.ts';

/** What grew from what: the parents of the points, and the pipes, as the fronts make them. */
export class Lineage {
  /** For each point up to the last that has one. */
  private parents = new Int32Array(0);
  private levels = new Int32Array(0);
  /** For each pipe, its rungs as pairs of points. */
  readonly pipes: number[][] = [];
  /** The first pipes start on the walls. */
  wallPipes = 0;

  parentOf(point: number): number {
    return point < this.parents.length ? this.parents[point] - 1 : UNLAYERED;
  }

  levelOf(point: number): number {
    return point < this.levels.length ? this.levels[point] - 1 : UNLAYERED;
  }

  /** A point on a wall has no parent. Stored one higher, so that fresh room reads as unlayered. */
  record(point: number, parent: number): void {
    this.parents = withRoom(this.parents, point + 1);
    this.levels = withRoom(this.levels, point + 1);
    this.parents[point] = parent + 1;
    this.levels[point] = parent === NONE ? 1 : this.levels[parent] + 1;
  }

  /** Takes note of points that have been lost in others. Their children pass to their own parents. */
  bequeath(heirs: ReadonlyMap<number, number>): void {
    if (heirs.size === 0) return;
    const { parents } = this;
    for (let point = 0; point < parents.length; point++)
      while (parents[point] > 0 && heirs.has(parents[point] - 1)) parents[point] = parents[parents[point] - 1];
    for (const rungs of this.pipes) for (let i = 0; i < rungs.length; i++) rungs[i] = heirs.get(rungs[i]) ?? rungs[i];
  }

  /** Adds a rung to a pipe, or starts a pipe with it. Returns the pipe. */
  extend(pipe: number, a: number, b: number): number {
    if (pipe === NONE) return this.pipes.push([a, b]) - 1;
    this.pipes[pipe].push(a, b);
    return pipe;
  }
}
