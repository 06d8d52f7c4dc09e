import { exportFormatsFor, type ExportFormat } from '../../src/formats/exports.ts';
import { readMeshFile } from '../../src/formats/reading/table.ts';
import type { Work } from '../../src/kernel/base/work.ts';
import { findFacets } from '../../src/kernel/mesh/facets.ts';
import { cellBlocks, cellCount, type Field, type Mesh } from '../../src/kernel/mesh/mesh.ts';
import type { Scale } from '../../src/kernel/quality/histogram.ts';
import type { Inspection } from '../../src/kernel/quality/inspection.ts';
import type { MeasureName } from '../../src/kernel/quality/measures.ts';
import type { PresetName } from '../../src/kernel/quality/presets.ts';
import { runFault } from '../../src/kernel/base/fault.ts';
import { sentFileReader, type SentFiles } from '../fileReader.ts';
import { writtenFiles, type Written } from '../written.ts';
import { cellName, factsOf, placeName } from './cellFacts.ts';
import { HeldMesh } from './heldMesh.ts';
import type {
  Body,
  BodyRequest,
  CellFacts,
  Glimpse,
  Lit,
  LitRequest,
  ReportRequest,
  Subject,
  SvgPaint,
} from './requests.ts';

/** Stands for the second mesh of a comparison. */
const OTHER_FILE = 0;
/** A mesh of fewer cells is inspected too soon for a first look to be of use. */
const LEAST_GLIMPSED = 100_000;

const writers = () => import('./documents.ts');

/** Keeps the meshes that are too large or too solid to send, and answers the page's questions about them. */
export class Scenes {
  private readonly held = new Map<number, HeldMesh>();
  private readonly subjects = new WeakMap<Mesh, { own: HeldMesh; subject: Subject }>();
  private readonly letMessagesIn: () => Promise<void>;

  constructor(letMessagesIn: () => Promise<void>) {
    this.letMessagesIn = letMessagesIn;
  }

  /** Inspects a mesh, unless it is one that an earlier run made. */
  *hold(mesh: Mesh, fields: readonly Field[], onGlimpse: (glimpse: Glimpse) => void): Work<Subject> {
    if (!this.subjects.has(mesh)) {
      const { dimension } = yield* findFacets(mesh);
      const own = new HeldMesh(mesh, fields);
      // A restarted worker must not take an old number for one of its own.
      const glimpse = { id: 1 + Math.random(), isPlane: mesh.dimension === 2, dimension, box: own.box };
      this.held.set(glimpse.id, own);
      if (cellCount(mesh) >= LEAST_GLIMPSED) onGlimpse(glimpse);
      const inspection = yield* own.inspect();
      const spots = Object.values(inspection.measures).flatMap(({ worst }) => worst);
      const subject: Subject = {
        ...glimpse,
        inspection,
        cellCount: cellCount(mesh),
        groups: own.groups.entries,
        fields: fields.map(({ name, location, components = 1 }) => ({ name, location, components })),
        cellNames: Object.fromEntries(
          spots.flatMap(({ cells }) => cells.slice(0, 1)).map((cell) => [cell, cellName(mesh, cell)]),
        ),
        placeNames: Object.fromEntries(
          inspection.flaws.map((flaw) => [flaw.kind, flaw.spots.map((spot) => placeName(mesh, spot))]),
        ),
        isTriangulation: mesh.dimension === 2 && cellBlocks(mesh).every(({ shape }) => shape === 'triangle'),
        formats: exportFormatsFor(mesh),
      };
      this.subjects.set(mesh, { own, subject });
    }
    const { own, subject } = this.subjects.get(mesh)!;
    this.held.set(subject.id, own);
    return subject;
  }

  /** Lets go of all other meshes. */
  keepOnly(ids: readonly number[]): void {
    for (const id of this.held.keys()) if (id !== OTHER_FILE && !ids.includes(id)) this.held.delete(id);
  }

  private at(id: number): HeldMesh {
    const found = this.held.get(id);
    if (!found) throw runFault('The worker no longer holds this mesh.', {}, 'Replay the study to read it again.');
    return found;
  }

  /** What the page may ask. No answer shares a buffer with a mesh. */
  readonly questions = {
    body: (id: number, request: BodyRequest): Body => this.at(id).body(request),
    lit: (id: number, request: LitRequest): Lit => this.at(id).lit(request),
    facts: (id: number, cell: number): CellFacts => {
      const own = this.at(id);
      return { ...factsOf(own.mesh, own.fields, cell), measures: own.measuresOf(cell) };
    },
    boxOfGroup: (id: number, name: string): Subject['box'] => this.at(id).boxOfGroup(name),
    measuresBy: (id: number, preset: PresetName): Inspection['measures'] => this.at(id).inspectionBy(preset).measures,
    countsOn: (id: number, measure: MeasureName, scale: Scale) => this.at(id).countsOn(measure, scale),
    readOther: async (path: string, files: SentFiles): Promise<number> => {
      const reading = readMeshFile(path, (wanted) => (files.has(wanted) ? sentFileReader(files)(wanted) : undefined));
      let step = await reading.next();
      for (; !step.done; step = await reading.next()) await this.letMessagesIn();
      this.held.set(OTHER_FILE, new HeldMesh(step.value.mesh, []));
      return OTHER_FILE;
    },
    dropOther: (): void => void this.held.delete(OTHER_FILE),
    writeMesh: (id: number, format: ExportFormat): Promise<Written> =>
      writtenFiles(format, this.at(id).mesh, this.at(id).fields),
    report: async (id: number, request: ReportRequest) => (await writers()).reportOf(this.at(id), request),
    csv: async (id: number) => (await writers()).csvOf(this.at(id), this.letMessagesIn),
    svg: async (id: number, title: string, paint?: SvgPaint) => (await writers()).svgOf(this.at(id), title, paint),
  };
}

export type Questions = Scenes['questions'];
