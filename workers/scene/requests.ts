import type { ExportFormat } from '../../src/formats/exports.ts';
import type { Field } from '../../src/kernel/mesh/mesh.ts';
import type { Inspection, Spot } from '../../src/kernel/quality/inspection.ts';
import type { MeasureName } from '../../src/kernel/quality/measures.ts';
import type { PresetName } from '../../src/kernel/quality/presets.ts';
import type { Skin, Spread, Vector } from './skin.ts';

export interface GroupEntry {
  readonly name: string;
  readonly dimension: number;
  readonly count: number;
}

/** Enough of a mesh to draw it, while it is still being inspected. */
export interface Glimpse {
  /** Names it in requests. */
  readonly id: number;
  readonly isPlane: boolean;
  /** Of its cells. */
  readonly dimension: number;
  /** The corners of the box around the cells. */
  readonly box: readonly [Vector, Vector];
}

/** What the page knows of a mesh that stays in the worker. */
export interface Subject extends Glimpse {
  readonly inspection: Inspection;
  readonly cellCount: number;
  readonly groups: readonly GroupEntry[];
  readonly fields: readonly Required<Pick<Field, 'name' | 'location' | 'components'>>[];
  /** Such as `tetra 1204`, with the file's number, for the worst cells. */
  readonly cellNames: Readonly<Record<number, string>>;
  /** For each kind of flaw that it has, a name for each spot. It is empty where there is no cell or node to name. */
  readonly placeNames: Readonly<Record<string, readonly string[]>>;
  /** Whether it is a plane mesh of triangles alone. */
  readonly isTriangulation: boolean;
  /** The formats that can hold it. */
  readonly formats: readonly ExportFormat[];
}

/** Without a `component`, a field of several is taken by its magnitude. */
export type Source =
  { readonly measure: MeasureName; readonly log: boolean } | { readonly field: number; readonly component?: number };

/** Keeps the cells whose centres lie no farther along `normal` than `share` of the way through all centres. */
export interface Cut {
  readonly normal: Vector;
  readonly share: number;
}

export interface BodyRequest {
  readonly source?: Source;
  readonly cut?: Cut;
  /** Layers of cells to take off the boundary. */
  readonly peel: number;
  /** The share of its size that each cell loses. */
  readonly shrink: number;
  /** Groups by name, switched on or off. Where they overlap, the later switch holds. */
  readonly switches: readonly (readonly [name: string, on: boolean])[];
}

export interface Body {
  readonly skin: Skin;
  readonly spread?: Spread;
}

export type Choice =
  | { readonly measure: MeasureName; readonly range: readonly [number, number] }
  | { readonly flaw: string }
  | { readonly cells: readonly number[] };

export interface LitRequest {
  readonly choice: Choice;
  readonly shrink: number;
  readonly withNeighbours: boolean;
}

export interface Lit {
  readonly skin: Skin;
  /** Of the chosen cells and those that share a node with them. */
  readonly around?: Skin;
  /** The centre and the radius of each chosen cell, where there are few enough to ring. */
  readonly beacons: Float64Array;
}

export interface CellFacts extends Spot {
  readonly name: string;
  /** The spread of the nodes across a plane cell's length. */
  readonly height: number;
  readonly groups: readonly string[];
  readonly corners: readonly { readonly number: number; readonly point: readonly number[] }[];
  readonly measures: Readonly<Partial<Record<MeasureName, number>>>;
  readonly fields: readonly { readonly name: string; readonly values: readonly number[] }[];
}

export interface ReportRequest {
  readonly name: string;
  readonly preset: PresetName;
  readonly measure: MeasureName;
  readonly notes: readonly string[];
}

export interface SvgPaint {
  readonly source: Source;
  readonly label: string;
  readonly range: readonly [number, number];
  readonly colours: readonly string[];
}
