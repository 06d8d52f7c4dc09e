import type { Remark } from '../kernel/base/remark.ts';
import type { Model } from '../kernel/geometry/model.ts';
import type { Field, Mesh } from '../kernel/mesh/mesh.ts';

/** What a step measured. Keys that do not apply are left out. */
export interface Figures {
  /** Unknowns, the fixed ones included. */
  readonly dofs?: number;
  /** The gradient part of a(u, u). Its root is the energy norm that a tolerance is relative to. */
  readonly energy?: number;
  /** The estimated error, absolute, in the energy norm. */
  readonly estimate?: number;
  /** The true error in the energy norm, where `exact` is given. */
  readonly error?: number;
  /** The true error in the L2 norm, where `exact` is given. */
  readonly errorL2?: number;
  /** The most layers over any wall. */
  readonly layers?: number;
  /** The height asked of the cells on the walls. */
  readonly firstHeight?: number;
  /** The share of the cells that fill pockets which the fronts could not close. */
  readonly pocketShare?: number;
  /** The share of the edges that are curved. */
  readonly curvedShare?: number;
  /** Cells that curving left invalid or poor, and that were then mended. */
  readonly mended?: number;
}

/** The figures of a frame: one line of `meshwright run --json`. */
export interface Report extends Figures {
  /** Index into the study's steps. */
  readonly step: number;
  /** Counted from 0 within the step. */
  readonly iteration: number;
  readonly vertices: number;
  readonly cells: number;
  readonly outputs?: Readonly<Record<string, number>>;
  /** Since the run started. */
  readonly seconds: number;
}

/** What a step yields for each finished iteration. The last one is the state that it leaves. */
export interface Iteration {
  /** The geometry, where the step has changed it. */
  readonly model?: Model;
  readonly mesh: Mesh;
  readonly fields?: readonly Field[];
  readonly figures?: Figures;
  readonly marks?: Uint8Array;
  readonly notes?: readonly Note[];
}

/** Values of `Frame.marks`. */
export const MARK = { kept: 0, marked: 1, closure: 2 } as const;

/** A finished iteration of a step. Its arrays are shared with the run: copy them before changing or transferring them. */
export interface Frame {
  readonly report: Report;
  readonly model: Model;
  readonly mesh: Mesh;
  /** The solution `u` at the nodes; each cell's share of the error as `estimate` and, given `exact`, as `error`. */
  readonly fields: readonly Field[];
  /** For each cell: 0 kept, 1 marked for the next iteration, 2 split only to keep the mesh conforming. */
  readonly marks?: Uint8Array;
  /** What the user should know, such as a fallback that was taken, or why a step stopped short. */
  readonly notes: readonly Note[];
}

export interface Note {
  /** `short`: the step ended without meeting its target. */
  readonly kind: 'info' | 'short';
  readonly text: string;
  readonly point?: readonly number[];
}

export function notesOf(remarks: readonly Remark[]): Note[] {
  return remarks.map((remark) => ({ kind: 'info', ...remark }));
}
