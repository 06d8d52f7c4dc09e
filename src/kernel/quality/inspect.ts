import type { Work } from '../base/work.ts';
import { cellBlocks, nodeCount, SHAPES, type Mesh } from '../mesh/mesh.ts';
import { boxOf, cellsByGroup, cellsByType, unmeasuredIn } from './census.ts';
import { eachCell } from './eachCell.ts';
import { findFlaws } from './flaws/findFlaws.ts';
import { summarise } from './histogram.ts';
import type { Inspection, MeasureSummary } from './inspection.ts';
import { measureNamed, MEASURES, type MeasureName } from './measures.ts';
import { presetFor, PRESETS, type PresetName } from './presets.ts';

export interface InspectOptions {
  /** Those of the preset, unless given. */
  readonly measures?: readonly MeasureName[] | 'all';
  /** By the kind of mesh, unless given. */
  readonly preset?: PresetName;
}

/** Counts, measures and flaws. It holds the values of one measure at a time. */
export function* inspectMesh(mesh: Mesh, options: InspectOptions = {}): Work<Inspection> {
  const preset = options.preset ?? presetFor(mesh);
  const { measures: names = PRESETS[preset].measures } = options;
  let measure = 0;
  yield* eachCell('measuring', mesh, (frame) => (measure += Math.abs(frame.content())));
  const measures: Partial<Record<MeasureName, MeasureSummary>> = {};
  for (const name of names === 'all' ? (Object.keys(MEASURES) as MeasureName[]) : names) {
    const row = measureNamed(name);
    if (!row.appliesTo(mesh)) continue;
    const summary = yield* summarise(mesh, name, yield* row.of(mesh), { limit: PRESETS[preset].limits[name] });
    if (summary) measures[name] = summary;
  }
  const flaws = yield* findFlaws(mesh);
  const unmeasured = unmeasuredIn(mesh);
  return {
    nodes: nodeCount(mesh),
    cells: cellsByType(mesh),
    groups: cellsByGroup(mesh),
    dimension: SHAPES[cellBlocks(mesh)[0]?.shape ?? 'vertex'].dimension,
    measure,
    inverted: flaws.find(({ kind }) => kind === 'inverted')?.count ?? 0,
    box: boxOf(mesh),
    preset,
    measures,
    ...(unmeasured && { unmeasured }),
    flaws,
  };
}
