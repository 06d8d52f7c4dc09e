import { cellCount, type Mesh } from '../src/kernel/mesh/mesh.ts';

/** A dense series ends at either of these, since every snapshot costs as much as the mesh so far. */
const DENSE_SNAPSHOTS = 150;
const DENSE_CELLS = 6000;
/** Layers are worth seeing to the last, so theirs ends only once all its snapshots together have this many cells. */
const DENSE_LAYERED_CELLS = 1_500_000;
/** A run that is through sooner needs no sign of progress. */
const FIRST_AFTER_MS = 120;
/** The work gets this many times as long as the last snapshot took. */
const WORK_PER_SNAPSHOT = 5;

/** Decides which of the snapshots that one run offers are worth building. */
export class SnapshotPace {
  private denseLeft: number;
  private cellsTaken = 0;
  private undrawn = false;
  private notBefore = performance.now() + FIRST_AFTER_MS;

  /** `dense` takes all the early ones, for playback that shows the front advance. */
  constructor(dense: boolean) {
    this.denseLeft = dense ? DENSE_SNAPSHOTS : 0;
  }

  wanted(): boolean {
    return this.denseLeft > 0 || (!this.undrawn && performance.now() >= this.notBefore);
  }

  taken(mesh: Mesh, milliseconds: number): void {
    const cells = cellCount(mesh);
    this.cellsTaken += cells;
    const isSpent = mesh.layering ? this.cellsTaken > DENSE_LAYERED_CELLS : cells > DENSE_CELLS;
    this.denseLeft = isSpent ? 0 : this.denseLeft - 1;
    this.undrawn = true;
    this.notBefore = performance.now() + WORK_PER_SNAPSHOT * milliseconds;
  }

  drawn(): void {
    this.undrawn = false;
  }
}
