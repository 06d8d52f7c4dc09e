import { boxAround, type Box } from '../src/kernel/math/plane.ts';
import { cellBlocks, cellCount, SHAPES, type Mesh } from '../src/kernel/mesh/mesh.ts';
import { runStudy } from '../src/study/runStudy.ts';
import type { Study } from '../src/study/schema.ts';
import { isFarField } from './farField.ts';
import type { Thumbnail } from './smallPicture.ts';

/** Finer cells would not show at this size. */
const MOST_VERTICES = 1200;
/** Of a far field, only this many times the size of the walls is shown. */
const AROUND_WALLS = 1.25;

function wallBox({ points, layering }: Mesh): Box | undefined {
  const walls = [...(layering?.levels ?? [])].flatMap((level, node) =>
    level === 0 ? [points[2 * node], points[2 * node + 1]] : [],
  );
  return walls.length > 0 ? boxAround(walls) : undefined;
}

/** Runs the study, cut short, and returns its last mesh. */
export async function thumbnailOf(study: Study): Promise<Thumbnail> {
  const maxDofs = MOST_VERTICES * (study.physics?.order === 2 ? 4 : 1);
  // Curved edges would not show either.
  const straight = study.physics ? study.steps : study.steps.filter((step) => step.type !== 'curve');
  const steps = straight.map((step) => (step.type === 'adapt' ? { ...step, maxDofs } : step));
  const { mesh, fields, model } = await runStudy({ ...study, steps });
  if (mesh.origin || mesh.dimension === 3) return (await import('./scene/solidThumbnail.ts')).solidThumbnail(mesh);
  const walls = wallBox(mesh);
  const isCropped = walls && isFarField(model.box, walls);
  const [minX, minY, maxX, maxY] = isCropped ? walls : model.box;
  const room = isCropped ? AROUND_WALLS : 1;
  const solution = fields.find((field) => field.location === 'node')?.values;
  const low = solution?.reduce((a, b) => Math.min(a, b)) ?? 0;
  const span = (solution?.reduce((a, b) => Math.max(a, b)) ?? 0) - low || 1;
  const corners = new Float32Array(8 * cellCount(mesh));
  const shades = solution && new Float32Array(cellCount(mesh));
  let cell = 0;
  for (const { nodes, nodesPerCell, shape } of cellBlocks(mesh)) {
    const count = SHAPES[shape].corners;
    for (let first = 0; first < nodes.length; first += nodesPerCell, cell++) {
      for (let corner = 0; corner < 4; corner++) {
        const node = nodes[first + (corner % count)];
        corners[8 * cell + 2 * corner] = mesh.points[2 * node] - (minX + maxX) / 2;
        corners[8 * cell + 2 * corner + 1] = mesh.points[2 * node + 1] - (minY + maxY) / 2;
        if (shades && corner < count) shades[cell] += (solution[node] - low) / (count * span);
      }
    }
  }
  return { corners, shades, width: room * (maxX - minX), height: room * (maxY - minY) };
}
