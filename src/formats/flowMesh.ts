import { inputFault } from '../kernel/base/fault.ts';
import type { Edges } from '../kernel/mesh/edges.ts';
import { NO_SIDE } from '../kernel/mesh/incidence.ts';
import type { Field, Mesh } from '../kernel/mesh/mesh.ts';
import { byCorners, withoutPolygons } from './plainCells.ts';
import { listedNames, type Tell } from './writer.ts';

/** The mesh as a finite-volume solver takes it: straight and without fields. */
export function straightMesh(mesh: Mesh, fields: readonly Field[], format: string, tell: Tell): Mesh {
  const order = Math.max(...mesh.blocks.map((block) => block.order));
  if (order > 1) tell(`${format} takes straight cells, so these of order ${order} are written by their corners.`);
  if (fields.length > 0)
    tell(`A mesh for ${format} holds no fields. Left out: ${listedNames(fields.map((field) => field.name))}.`);
  return byCorners(withoutPolygons({ mesh, fields: [] }, format, tell)).mesh;
}

/** `straightMesh`, of a plane mesh. */
export function flowMesh(mesh: Mesh, fields: readonly Field[], format: string, tell: Tell): Mesh {
  if (mesh.dimension !== 2) throw inputFault(`Only a plane mesh can be written for ${format}.`);
  return straightMesh(mesh, fields, format, tell);
}

/** The lines that have a cell on one side alone, by their numbers. */
export function boundaryLines({ sideOfLine, across }: Edges): number[] {
  return [...sideOfLine.keys()].filter((line) => across[sideOfLine[line]] === NO_SIDE);
}
