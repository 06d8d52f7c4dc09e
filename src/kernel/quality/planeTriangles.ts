import { inStretches } from '../base/stretches.ts';
import type { Work } from '../base/work.ts';
import { cellBlocks, type CellBlock, type Mesh } from '../mesh/mesh.ts';

// Every frame of a run is measured. For its plane triangles, a loop without a `CellFrame` takes half the time.

const DEGREES = 180 / Math.PI;
const ROOT_THREE = Math.sqrt(3);

export type TriangleMeasure = 'smallestAngle' | 'largestAngle' | 'meanRatio' | 'aspectRatio' | 'equiangleSkew' | 'size';

function measureRange(
  name: TriangleMeasure,
  points: Float64Array,
  { nodes, nodesPerCell }: CellBlock,
  values: Float64Array,
  from: number,
  to: number,
): void {
  for (let cell = from; cell < to; cell++) {
    const a = 2 * nodes[nodesPerCell * cell];
    const b = 2 * nodes[nodesPerCell * cell + 1];
    const c = 2 * nodes[nodesPerCell * cell + 2];
    const abX = points[b] - points[a];
    const abY = points[b + 1] - points[a + 1];
    const acX = points[c] - points[a];
    const acY = points[c + 1] - points[a + 1];
    const ab = abX * abX + abY * abY;
    const ac = acX * acX + acY * acY;
    const bc = (acX - abX) * (acX - abX) + (acY - abY) * (acY - abY);
    const twiceArea = Math.abs(abX * acY - abY * acX);
    if (name === 'size') values[cell] = Math.sqrt(twiceArea / 2 / (ROOT_THREE / 4));
    else if (name === 'meanRatio') values[cell] = twiceArea > 0 ? (2 * ROOT_THREE * twiceArea) / (ab + bc + ac) : 0;
    else if (name === 'aspectRatio') {
      const spread = Math.sqrt(Math.max(ab, ac, bc)) * (Math.sqrt(ab) + Math.sqrt(bc) + Math.sqrt(ac));
      values[cell] = twiceArea > 0 ? spread / (2 * ROOT_THREE * twiceArea) : Infinity;
    } else {
      const lesser = ab < ac ? ab : ac;
      const greater = ab < ac ? ac : ab;
      const short = bc < lesser ? bc : lesser;
      const long = bc > greater ? bc : greater;
      const middle = bc < lesser ? lesser : bc > greater ? greater : bc;
      const along = name === 'largestAngle' ? short + middle - long : middle + long - short;
      const angle = DEGREES * Math.atan2(2 * twiceArea, along);
      values[cell] = name === 'equiangleSkew' ? Math.abs(60 - angle) / 60 : angle;
    }
  }
}

/** The block of a plane mesh that has no other cells than its triangles. */
export function planeTrianglesOf(mesh: Mesh): CellBlock | undefined {
  const blocks = cellBlocks(mesh);
  return mesh.dimension === 2 && blocks.length === 1 && blocks[0].shape === 'triangle' ? blocks[0] : undefined;
}

export function* measureTriangles({ points }: Mesh, block: CellBlock, name: TriangleMeasure): Work<Float64Array> {
  const values = new Float64Array(block.entities.length);
  yield* inStretches('measuring', values.length, (from, to) => measureRange(name, points, block, values, from, to));
  return values;
}
