import { blockOf } from '../src/kernel/mesh/mesh.ts';
import { runStudy } from '../src/study/runStudy.ts';
import type { Study } from '../src/study/schema.ts';

/** A mesh reduced to what a small picture needs. */
export interface Thumbnail {
  /** Three corners for each triangle, as x and y from the centre of the model's box. */
  readonly corners: Float32Array;
  readonly width: number;
  readonly height: number;
  /** For each triangle, the solution there from 0 to 1. Absent where the study solves nothing. */
  readonly shades?: Float32Array;
}

/** Finer cells would not show at this size. */
const MOST_VERTICES = 1200;

/** Runs the study, cut short, and returns its last mesh. */
export async function thumbnailOf(study: Study): Promise<Thumbnail> {
  const maxDofs = MOST_VERTICES * (study.physics?.order === 2 ? 4 : 1);
  const steps = study.steps.map((step) => (step.type === 'adapt' ? { ...step, maxDofs } : step));
  const { mesh, fields, model } = await runStudy({ ...study, steps });
  const [minX, minY, maxX, maxY] = model.box;
  const { nodes, nodesPerCell, entities } = blockOf(mesh, 'triangle');
  const solution = fields.find((field) => field.location === 'node')?.values;
  const low = solution?.reduce((a, b) => Math.min(a, b)) ?? 0;
  const span = (solution?.reduce((a, b) => Math.max(a, b)) ?? 0) - low || 1;
  const corners = new Float32Array(6 * entities.length);
  const shades = solution && new Float32Array(entities.length);
  for (let cell = 0; cell < entities.length; cell++) {
    for (let corner = 0; corner < 3; corner++) {
      const node = nodes[nodesPerCell * cell + corner];
      corners[6 * cell + 2 * corner] = mesh.points[2 * node] - (minX + maxX) / 2;
      corners[6 * cell + 2 * corner + 1] = mesh.points[2 * node + 1] - (minY + maxY) / 2;
      if (shades) shades[cell] += (solution[node] - low) / (3 * span);
    }
  }
  return { corners, shades, width: maxX - minX, height: maxY - minY };
}
