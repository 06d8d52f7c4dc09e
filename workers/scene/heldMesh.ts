import { finish, type Work } from '../../src/kernel/base/work.ts';
import { facetsOf } from '../../src/kernel/mesh/facets.ts';
import { cellCount, SHAPES, type Field, type Mesh } from '../../src/kernel/mesh/mesh.ts';
import { inspectMesh } from '../../src/kernel/quality/inspect.ts';
import { PRESETS, type PresetName } from '../../src/kernel/quality/presets.ts';
import type { Inspection, MeasureSummary } from '../../src/kernel/quality/inspection.ts';
import { measureCells, MEASURES, type MeasureName } from '../../src/kernel/quality/measures.ts';
import { meritOf, summarise, type Scale } from '../../src/kernel/quality/histogram.ts';
import { spotOfCells } from '../../src/kernel/quality/spots.ts';
import { scalarsOf, type Shade } from '../pictureShade.ts';
import { cornersOfCells, eachCell, heightOf, outerLayer, withNeighbours } from './cellSets.ts';
import { GroupTable } from './groupTable.ts';
import { markersOf, type Markers } from './markers.ts';
import type { Body, BodyRequest, Choice, Cut, Lit, LitRequest, Source, Subject } from './requests.ts';
import type { Vector } from './skin.ts';
import { skinOf, type Dress } from './skins.ts';
import { guardedShade } from './texels.ts';

/** Any more rings would hide the mesh. */
const MOST_BEACONS = 300;

/** Far nodes that no cell uses would make the mesh a dot. */
function boxOfCells(mesh: Mesh): Subject['box'] {
  const used = cornersOfCells(mesh, new Uint8Array(cellCount(mesh)).fill(1));
  for (const { nodes } of mesh.blocks) for (const node of nodes) used[node] = 1;
  return boxOfNodes(mesh, used);
}

function boxOfNodes({ points, dimension }: Mesh, used: Uint8Array): Subject['box'] {
  const end = (choose: (a: number, b: number) => number, start: number): Vector => {
    const [x, y, z] = [0, 1, 2].map((axis) => {
      let best = start;
      for (let node = 0; axis < dimension && node < used.length; node++)
        if (used[node]) best = choose(best, points[dimension * node + axis]);
      return Number.isFinite(best) ? best : 0;
    });
    return [x, y, z];
  };
  return [end(Math.min, Infinity), end(Math.max, -Infinity)];
}

/** Tells of one part of the measuring as a share of all of it, so that a bar fills once. */
function* asPartOf<Result>(work: Work<Result>, done: number, parts: number): Work<Result> {
  for (let next = work.next(); ; next = work.next()) {
    if (next.done) return next.value;
    yield { activity: 'measuring', share: done / parts };
  }
}

/** A mesh that stays in the worker, with what it takes to cut a skin from it quickly. */
export class HeldMesh {
  readonly mesh: Mesh;
  readonly fields: readonly Field[];
  readonly groups: GroupTable;
  readonly box: Subject['box'];
  private inspection?: Inspection;
  private readonly origin: Vector;
  private markers?: Markers;
  /** Single precision is enough to show, and lets all measures be kept. */
  private readonly measured = new Map<MeasureName, Float32Array>();
  private latest?: { name: MeasureName; values: Float64Array };
  private shaded?: { key: string; shade: Shade };
  private heights?: { normal: string; values: Float64Array; least: number; most: number };
  /** The cells that go with one layer, with two, and so on. */
  private readonly peeled: Uint8Array[] = [];

  constructor(mesh: Mesh, fields: readonly Field[]) {
    this.mesh = mesh;
    this.fields = fields;
    this.groups = new GroupTable(mesh);
    const [low, high] = (this.box = boxOfCells(mesh));
    this.origin = [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, (low[2] + high[2]) / 2];
  }

  /** With every measure that applies, whose values it keeps for the cells that will be picked. */
  *inspect(): Work<Inspection> {
    const { mesh } = this;
    const found = yield* inspectMesh(mesh, { measures: [] });
    const measures: Partial<Record<MeasureName, MeasureSummary>> = {};
    const names = (Object.keys(MEASURES) as MeasureName[]).filter((name) => MEASURES[name].appliesTo(mesh));
    for (const [done, name] of names.entries()) {
      const values = yield* asPartOf(MEASURES[name].of(mesh), done, names.length);
      const limit = PRESETS[found.preset].limits[name];
      const summary = yield* asPartOf(summarise(mesh, name, values, { limit }), done + 1, names.length);
      if (!summary) continue;
      measures[name] = summary;
      this.measured.set(name, new Float32Array(values));
    }
    return (this.inspection = { ...found, measures });
  }

  /** The inspection, with the limits of another preset. */
  inspectionBy(preset: PresetName): Inspection {
    const inspection = this.inspection!;
    if (preset === inspection.preset) return inspection;
    const measures = Object.entries(inspection.measures).map(([key, summary]) => {
      const name = key as MeasureName;
      const limit = PRESETS[preset].limits[name];
      if (limit === undefined) return [name, { ...summary, limit, beyondLimit: undefined }];
      const { better } = MEASURES[name];
      const beyondLimit = this.valuesOf(name).filter((value) => meritOf(better, value) < meritOf(better, limit)).length;
      return [name, { ...summary, limit, beyondLimit }];
    });
    return { ...inspection, preset, measures: Object.fromEntries(measures) };
  }

  boxOfGroup(name: string): Subject['box'] {
    const { mesh } = this;
    const own = this.groups.hiddenBy([[name, false]]);
    const chosen = new Uint8Array(cellCount(mesh));
    const highest = facetsOf(mesh).dimension;
    eachCell(mesh, ({ entities }, index, cell) => (chosen[cell] = own[highest].has(entities[index]) ? 1 : 0));
    const used = cornersOfCells(mesh, chosen);
    for (const { shape, nodes, nodesPerCell, entities } of mesh.blocks)
      for (let at = 0; nodesPerCell > 0 && at < nodes.length; at++)
        if (own[SHAPES[shape].dimension].has(entities[Math.floor(at / nodesPerCell)])) used[nodes[at]] = 1;
    return boxOfNodes(mesh, used);
  }

  measuresOf(cell: number): Partial<Record<MeasureName, number>> {
    return Object.fromEntries([...this.measured].map(([name, values]) => [name, values[cell]]));
  }

  valuesOf(name: MeasureName): Float64Array {
    if (this.latest?.name !== name) this.latest = { name, values: measureCells(this.mesh, name) };
    return this.latest.values;
  }

  /** The cells in each bin of another mesh's histogram. */
  countsOn(name: MeasureName, scale: Scale): readonly number[] | undefined {
    return finish(summarise(this.mesh, name, this.valuesOf(name), { scale }))?.counts;
  }

  body({ source, cut, peel, shrink, switches }: BodyRequest): Body {
    const { mesh, groups } = this;
    const hidden = groups.hiddenBy(switches);
    const off = hidden[facetsOf(mesh).dimension];
    const switchedOn = new Uint8Array(cellCount(mesh)).fill(1);
    if (off.size > 0)
      eachCell(mesh, ({ entities }, index, cell) => (switchedOn[cell] = off.has(entities[index]) ? 0 : 1));
    const shown = switchedOn.slice();
    const level = cut ? this.applyCut(cut, shown) : Infinity;
    for (let layer = this.peeled.length; layer < peel; layer++)
      this.peeled.push(layer === 0 ? outerLayer(mesh) : withNeighbours(mesh, this.peeled[layer - 1]));
    for (let cell = 0; peel > 0 && cell < shown.length; cell++) if (this.peeled[peel - 1][cell]) shown[cell] = 0;

    const { texels, ...spread } = source ? this.shadeOf(source) : { texels: undefined };
    const atNodes = source && 'field' in source && this.fields[source.field].location === 'node';
    const dress: Dress = {
      cellTexels: atNodes ? undefined : texels,
      colours: groups.colours,
      hidden,
      markers: (this.markers ??= markersOf(mesh)),
      switchedOn,
      keeps: (block, index) => peel === 0 && (!cut || heightOf(mesh, block, index, cut.normal) <= level),
    };
    const skin = skinOf(mesh, shown, { origin: this.origin, shrink, nodeTexels: atNodes ? texels : undefined }, dress);
    return { skin, spread: 'least' in spread ? spread : undefined };
  }

  lit({ choice, shrink, withNeighbours: widens }: LitRequest): Lit {
    const { mesh } = this;
    const [chosen, options] = [this.cellsOf(choice), { origin: this.origin, shrink }];
    const skin = skinOf(mesh, chosen, options);
    const beacons: number[] = [];
    for (
      let cell = chosen.indexOf(1);
      cell >= 0 && skin.cellCount <= MOST_BEACONS;
      cell = chosen.indexOf(1, cell + 1)
    ) {
      const { center, radius } = spotOfCells(mesh, cell);
      beacons.push(center[0], center[1], center.at(2) ?? 0, radius);
    }
    const around = widens ? skinOf(mesh, withNeighbours(mesh, chosen), options) : undefined;
    return { skin, around, beacons: Float64Array.from(beacons) };
  }

  private cellsOf(choice: Choice): Uint8Array {
    const chosen = new Uint8Array(cellCount(this.mesh));
    if ('measure' in choice) {
      const [values, [from, to]] = [this.valuesOf(choice.measure), choice.range];
      for (let cell = 0; cell < values.length; cell++)
        if (values[cell] >= from && (values[cell] < to || to === Infinity)) chosen[cell] = 1;
    } else {
      const listed = 'cells' in choice ? choice : this.inspection?.flaws.find(({ kind }) => kind === choice.flaw);
      for (const cell of listed?.cells ?? []) chosen[cell] = 1;
    }
    return chosen;
  }

  private shadeOf(source: Source): Shade {
    const key = JSON.stringify(source);
    if (this.shaded?.key === key) return this.shaded.shade;
    const shade =
      'measure' in source
        ? guardedShade(this.valuesOf(source.measure), source.log)
        : guardedShade(scalarsOf(this.fields[source.field], source.component), false);
    return (this.shaded = { key, shade }).shade;
  }

  /** Takes the cells beyond the plane out of `shown`, and returns the plane's height. */
  private applyCut({ normal, share }: Cut, shown: Uint8Array): number {
    if (this.heights?.normal !== normal.join()) {
      const own = { normal: normal.join(), values: new Float64Array(shown.length), least: Infinity, most: -Infinity };
      eachCell(this.mesh, (block, index, cell) => {
        const height = (own.values[cell] = heightOf(this.mesh, block, index, normal));
        if (height < own.least) own.least = height;
        if (height > own.most) own.most = height;
      });
      this.heights = own;
    }
    const { values, least, most } = this.heights;
    // Centres of one sheet of cells differ by rounding, which must not part them.
    const level = least + (share + 1e-9) * (most - least);
    for (let cell = 0; cell < shown.length; cell++) if (values[cell] > level) shown[cell] = 0;
    return level;
  }
}
