import type { Work } from '../base/work.ts';
import { locatePoint } from '../fem/locatePoint.ts';
import type { FieldExpression } from '../math/formula.ts';
import { distance, length, type Point } from '../math/plane.ts';
import { CellMap, type CellPoint } from '../mesh/cellMap.ts';
import { lineSidesOf } from '../mesh/lineSides.ts';
import { locateInCell } from '../mesh/locate.ts';
import { blockOf, type Mesh } from '../mesh/mesh.ts';
import type { Curve } from '../physics/curve.ts';
import { crossings, TOUCHING } from './crossings.ts';
import { FieldReader } from './fieldReader.ts';
import type { Subject } from './output.ts';
import { CellSampler, linesOn } from './scan.ts';

/** A curve has about this many points at least. It has more where it meets more cells, so that it shows a thin layer. */
const FEWEST_POINTS = 200;
/** Of a value: more than two cells differ by through reading their strains a little inward. */
const LEAST_JUMP = 1e-5;
/** Of the distance travelled: stretches whose ends are farther apart do not join. */
const APART = 1e-4;

/** A point of a curve, at some distance from its start. */
interface Station extends CellPoint {
  readonly point: Point;
  readonly travelled: number;
}

/** The stations in one cell, in order. */
type Stretch = readonly Station[];

const stepsFor = (stretches: number): number => Math.min(100, Math.max(2, Math.ceil(FEWEST_POINTS / stretches)));
const fractions = (steps: number): number[] => Array.from({ length: steps + 1 }, (_, step) => step / steps);

function stretchesOfLine({ solution: { mesh, equation } }: Subject, through: readonly Point[]): Stretch[] {
  const map = new CellMap(mesh);
  const stretches: Stretch[] = [];
  let start = 0;
  for (const [k, from] of through.entries()) {
    // A point that was given may lie between a chord and its curve.
    const given = locatePoint(equation.model, mesh, from);
    if (given) stretches.push([{ ...given, point: from, travelled: start }]);
    const to = through.at(k + 1);
    const span = to ? distance(from, to) : 0;
    if (!to || span === 0) continue;
    const crossed = crossings(mesh, from, to);
    const steps = fractions(stepsFor(crossed.length * (through.length - 1)));
    for (const { cell, enters, leaves } of crossed) {
      const stations = steps.flatMap((step) => {
        const t = enters + step * (leaves - enters);
        const point: Point = [from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])];
        const found = locateInCell(map, cell, ...point);
        return found ? { ...found, point, travelled: start + t * span } : [];
      });
      if (stations.length > 0) stretches.push(stations);
    }
    start += span;
  }
  return stretches;
}

/** The lines of some edges, end to end: the open chains first, each from its start, then the closed ones. */
function chained(mesh: Mesh, edges: readonly number[]): number[] {
  const { nodes, nodesPerCell } = blockOf(mesh, 'line');
  const lines = linesOn(mesh, edges);
  const startingAt = new Map(lines.map((line) => [nodes[nodesPerCell * line], line]));
  const ends = new Set(lines.map((line) => nodes[nodesPerCell * line + 1]));
  const { entities, parameters } = blockOf(mesh, 'line');
  const byPlace = lines.toSorted((a, b) => entities[a] - entities[b] || parameters![2 * a] - parameters![2 * b]);
  const ordered = new Set<number>();
  for (const first of [...byPlace.filter((line) => !ends.has(nodes[nodesPerCell * line])), ...byPlace]) {
    let line: number | undefined = first;
    for (; line !== undefined && !ordered.has(line); line = startingAt.get(nodes[nodesPerCell * line + 1]))
      ordered.add(line);
  }
  return [...ordered];
}

function stretchesOfSides({ solution: { mesh } }: Subject, edges: readonly number[]): Stretch[] {
  const map = new CellMap(mesh);
  const { left } = lineSidesOf(mesh);
  const lines = chained(mesh, edges);
  const steps = fractions(stepsFor(lines.length));
  let travelled = 0;
  return lines.map((line) =>
    steps.map((step) => {
      const [at, { x, y }] = [map.onSide(left[line], step), map];
      map.moveTo(at);
      if (step > 0) travelled += length(map.x - x, map.y - y);
      return { ...at, point: [map.x, map.y], travelled };
    }),
  );
}

export interface Plot {
  readonly name: string;
  readonly field: FieldExpression;
  readonly along: { readonly points: readonly Point[] } | { readonly edges: readonly number[] };
  readonly units?: string;
}

/** A field against the distance along a path, with x and y. Points outside the domain, or with no finite value, are left out. */
export function* curveOf(subject: Subject, { name, field, along, units }: Plot): Work<Curve | undefined> {
  const reader = yield* FieldReader.of(subject, field);
  const stretches = 'edges' in along ? stretchesOfSides(subject, along.edges) : stretchesOfLine(subject, along.points);
  if (stretches.length === 0) return undefined;
  const sampler = new CellSampler(subject.solution.mesh);
  const rows: number[][] = [];
  const gaps: number[] = [];
  for (const stations of stretches) {
    const places = Float64Array.from(stations.flatMap(({ xi, eta }) => [xi, eta]));
    const values = reader.read(sampler.at(stations[0].cell, places, reader.inward));
    for (const [i, { point, travelled }] of stations.entries()) {
      const [lastDistance = 0, lastValue = NaN, lastX = NaN, lastY = NaN] = rows.at(-1) ?? [];
      // Two cells share a point, which is kept twice only where the field jumps.
      const isRepeat =
        travelled - lastDistance <= TOUCHING * travelled &&
        Math.abs(values[i] - lastValue) <= LEAST_JUMP * Math.abs(values[i]);
      if (!Number.isFinite(values[i]) || isRepeat) continue;
      if (i === 0 && distance(point, [lastX, lastY]) > APART * travelled) gaps.push(rows.length);
      rows.push([Math.max(travelled, lastDistance), values[i], ...point]);
    }
  }
  const { label, unit } = reader.quantity;
  const headings = [
    { label: 'Distance', unit: units },
    { label, unit },
    { label: 'x', unit: units },
    { label: 'y', unit: units },
  ];
  return {
    name,
    gaps,
    columns: headings.map((words, k) => ({ ...words, values: Float64Array.from(rows, (row) => row[k]) })),
  };
}
