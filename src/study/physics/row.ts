import type * as z from 'zod';
import type { Tell } from '../../formats/writer.ts';
import type { Model } from '../../kernel/geometry/model.ts';
import type { Group, Mesh } from '../../kernel/mesh/mesh.ts';
import type { Equation } from '../../kernel/physics/equation.ts';
import type { Labelled } from '../values.ts';

/** What a study's physics is resolved against. */
export interface Setting {
  readonly model: Model;
  readonly groups: readonly Group[];
  /** The study's unit of length. */
  readonly units?: string;
}

/** Resolves every name to entities of the model. Throws a fault at the first that is wrong. */
export type EquationOf<Options> = (options: Options, setting: Setting) => Equation | Promise<Equation>;

/** An Abaqus deck that runs, where these options have one. */
export type DeckOf<Options> = (
  options: Options,
  setting: Setting,
  mesh: Mesh,
  tell: Tell,
) => Uint8Array<ArrayBuffer> | undefined;

/** A row of the table of physics. */
export interface PhysicsMethod<Schema extends z.ZodType = z.ZodType> extends Labelled {
  readonly schema: Schema;
  load(): Promise<EquationOf<z.output<Schema>>>;
  loadDeck?(): Promise<DeckOf<z.output<Schema>>>;
}

export function definePhysics<Schema extends z.ZodType>(row: PhysicsMethod<Schema>): PhysicsMethod<Schema> {
  return row;
}
