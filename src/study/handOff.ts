import type { Tell } from '../formats/writer.ts';
import type { Model } from '../kernel/geometry/model.ts';
import type { Mesh } from '../kernel/mesh/mesh.ts';
import type { PhysicsMethod } from './physics/row.ts';
import { PHYSICS, physicsSchema } from './physics/table.ts';
import { resolvePart } from './resolveStudy.ts';
import type { WrittenPhysics } from './schema.ts';

/** What a frame's mesh carries of its study's physics: plain data, so that it can be written on any thread. */
export interface Posed {
  readonly physics: WrittenPhysics;
  readonly parameters: ReadonlyMap<string, number>;
  readonly model: Model;
}

/** A deck that poses the mesh's physics to another solver, where that physics has one. */
export async function deckOf(mesh: Mesh, onNote?: Tell): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const { physics: written, parameters, model } = mesh.posed as Posed;
  const physics = resolvePart(physicsSchema, written, parameters, ['physics']);
  const method: PhysicsMethod = PHYSICS[physics.type];
  const notes = new Set<string>();
  const deck = (await method.loadDeck?.())?.(physics, { model, groups: mesh.groups }, mesh, (text) => notes.add(text));
  for (const text of notes) onNote?.(text);
  return deck;
}
