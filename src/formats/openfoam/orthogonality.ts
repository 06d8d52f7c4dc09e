import { describePlace } from '../../kernel/base/fault.ts';
import { counted } from '../../kernel/base/wording.ts';
import { cellCount, type Mesh } from '../../kernel/mesh/mesh.ts';
import type { Sides } from '../../kernel/mesh/sides.ts';
import type { Tell } from '../writer.ts';
import type { UprightFaces } from './faces.ts';

/** Beyond this, in degrees, checkMesh calls a face severely non-orthogonal. */
const SEVERE = 70;

function centroidsOf(mesh: Mesh, sides: Sides): Float64Array {
  const { points } = mesh;
  const { starts } = sides;
  const centroids = new Float64Array(2 * cellCount(mesh));
  for (let cell = 0; 2 * cell < centroids.length; cell++) {
    const first = sides.firstOf(cell);
    const x = points[2 * starts[first]];
    const y = points[2 * starts[first] + 1];
    let twiceArea = 0;
    for (let side = first + 1; side + 1 < sides.firstOf(cell + 1); side++) {
      const ax = points[2 * starts[side]] - x;
      const ay = points[2 * starts[side] + 1] - y;
      const bx = points[2 * starts[side + 1]] - x;
      const by = points[2 * starts[side + 1] + 1] - y;
      const part = ax * by - ay * bx;
      twiceArea += part;
      centroids[2 * cell] += part * (ax + bx);
      centroids[2 * cell + 1] += part * (ay + by);
    }
    centroids[2 * cell] = x + centroids[2 * cell] / (3 * twiceArea);
    centroids[2 * cell + 1] = y + centroids[2 * cell + 1] / (3 * twiceArea);
  }
  return centroids;
}

/** Says where the line between two cells' centroids leans far from the normal of their face, which unsettles a solver. */
export function tellOfNonOrthogonality(mesh: Mesh, sides: Sides, faces: UprightFaces, tell: Tell): void {
  const { points } = mesh;
  const centroids = centroidsOf(mesh, sides);
  let [count, worst, worstNode] = [0, SEVERE, 0];
  faces.neighbours.forEach((neighbour, face) => {
    const side = faces.sides[face];
    const from = sides.starts[side];
    const alongX = points[2 * sides.endOf(side)] - points[2 * from];
    const alongY = points[2 * sides.endOf(side) + 1] - points[2 * from + 1];
    const dx = centroids[2 * neighbour] - centroids[2 * sides.cellOf(side)];
    const dy = centroids[2 * neighbour + 1] - centroids[2 * sides.cellOf(side) + 1];
    const degrees = (Math.atan2(Math.abs(dx * alongX + dy * alongY), dx * alongY - dy * alongX) * 180) / Math.PI;
    if (degrees > SEVERE) count++;
    if (degrees > worst) [worst, worstNode] = [degrees, from];
  });
  if (count === 0) return;
  const subject = counted(count, 'face is', 'faces are');
  const where = describePlace({ point: [points[2 * worstNode], points[2 * worstNode + 1]] });
  const isCut = mesh.groups.some(({ kind }) => kind === 'walls') && mesh.blocks.every(({ shape }) => shape !== 'quad');
  const advice = isCut
    ? ' Thin triangles always are. To keep the quads, leave out any step after the layers that cuts them, such as "adapt", and do not ask for the cells "triangle".'
    : '';
  tell(`${subject} non-orthogonal by over ${SEVERE}°, and by ${worst.toFixed(1)}° ${where}.${advice}`);
}
