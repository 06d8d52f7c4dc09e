import type { Progress, Work } from '../base/work.ts';
import type { OutlineSizing } from '../generate/divider.ts';
import type { Model } from '../geometry/model.ts';
import { NONE } from '../edit/triangulation.ts';
import { Advance } from './advance.ts';
import { collapseNeighbours } from './collapse.ts';
import { Extruder } from './extrude.ts';
import type { Gap } from './gap.ts';
import { Lineage } from './lineage.ts';
import type { LayerOptions } from './options.ts';
import type { FrontEdge } from './row.ts';
import { StillSides } from './stillSides.ts';
import { SpringField } from './springs.ts';

/** Cells built between two yields: about 10 ms. */
const BATCH = 3000;

/** Liu's improved advancing front with a spring field: all fronts advance by one layer at a time, edge by edge. */
export class Fronts {
  readonly lineage = new Lineage();
  readonly springs: SpringField;
  /** The edges that will advance next. */
  edges: FrontEdge[] = [];
  private readonly gap: Gap;
  private readonly extruder: Extruder;
  private readonly advance: Advance;

  /** `heightOn` gives the first height on a wall edge, by its two points. */
  constructor(
    gap: Gap,
    model: Model,
    { size, held }: OutlineSizing,
    options: LayerOptions,
    heightOn: (a: number, b: number) => number,
  ) {
    const { walls, band, growth, stiffness } = options;
    const { lineage } = this;
    this.gap = gap;
    this.springs = new SpringField(gap.mesh, stiffness);
    this.extruder = new Extruder(gap, size, band !== undefined);
    this.advance = new Advance(gap, new StillSides(gap, model, walls, held), lineage, growth);
    const start = (a: number, b: number): void => {
      lineage.record(a, NONE);
      lineage.record(b, NONE);
      this.edges.push({ a, b, height: heightOn(a, b), pipe: lineage.extend(NONE, a, b), failures: 0 });
    };
    for (const { start: a, end: b, entity } of gap.mesh.segments) {
      if (walls.growsOn(entity, 'left')) start(a, b);
      if (walls.growsOn(entity, 'right')) start(b, a);
    }
    lineage.wallPipes = lineage.pipes.length;
  }

  /** Extrudes, collapses, builds and merges one layer, and lets the springs relax the top ones. */
  *growLayer<Snapshot>(progress: Progress<Snapshot>): Work<void, Snapshot> {
    const { gap, advance } = this;
    const rows = this.extruder.rowsOf(this.edges);
    for (const row of rows) {
      collapseNeighbours(gap.mesh, row);
      for (let first = 0; first < row.spokes.length; first += BATCH) {
        if (first > 0) yield progress;
        advance.build(row, first, first + BATCH);
      }
    }
    this.edges = advance.takeFront();
    gap.restoreAround(this.edges.map((edge) => edge.a));
    gap.restoreAround(this.springs.relax(rows));
  }
}
