import type { Facets } from '../mesh/facets.ts';
import type { Mesh } from '../mesh/mesh.ts';

/** One face of a solid, or edge of a plane cell, at a time: its centroid and outward vector area, as OpenFOAM finds them. */
export class FacetFrame {
  count = 0;
  /** The corners, from the centroid. */
  readonly xyz: Float64Array;
  readonly centre = new Float64Array(3);
  readonly area = new Float64Array(3);
  private readonly nodes: Int32Array;
  private readonly mesh: Mesh;
  private readonly facets: Facets;

  constructor(mesh: Mesh, facets: Facets) {
    this.mesh = mesh;
    this.facets = facets;
    this.nodes = new Int32Array(facets.mostCorners);
    this.xyz = new Float64Array(3 * facets.mostCorners);
  }

  /** False if the facet has collapsed. */
  load(facet: number): boolean {
    const { xyz, nodes, centre, area } = this;
    const { points, dimension } = this.mesh;
    const count = (this.count = this.facets.cornersOf(facet, nodes));
    if (count === 0) return false;
    for (let axis = 0; axis < dimension; axis++) {
      let sum = 0;
      for (let i = 0; i < count; i++) sum += xyz[3 * i + axis] = points[dimension * nodes[i] + axis];
      centre[axis] = sum / count;
      for (let i = 0; i < count; i++) xyz[3 * i + axis] -= centre[axis];
    }
    if (count > 2) this.sumFan();
    else {
      area[0] = xyz[4] - xyz[1];
      area[1] = xyz[0] - xyz[3];
    }
    return true;
  }

  /** Over the triangles from each edge to the mean of the corners. */
  private sumFan(): void {
    const { xyz, count, centre, area } = this;
    let areaX = 0;
    let areaY = 0;
    let areaZ = 0;
    let shiftX = 0;
    let shiftY = 0;
    let shiftZ = 0;
    let weights = 0;
    for (let a = 3 * count - 3, b = 0; b < 3 * count; a = b, b += 3) {
      const x = xyz[a + 1] * xyz[b + 2] - xyz[a + 2] * xyz[b + 1];
      const y = xyz[a + 2] * xyz[b] - xyz[a] * xyz[b + 2];
      const z = xyz[a] * xyz[b + 1] - xyz[a + 1] * xyz[b];
      areaX += x;
      areaY += y;
      areaZ += z;
      if (count === 3) continue;
      const weight = Math.sqrt(x * x + y * y + z * z);
      weights += weight;
      shiftX += weight * (xyz[a] + xyz[b]);
      shiftY += weight * (xyz[a + 1] + xyz[b + 1]);
      shiftZ += weight * (xyz[a + 2] + xyz[b + 2]);
    }
    area[0] = areaX / 2;
    area[1] = areaY / 2;
    area[2] = areaZ / 2;
    if (!(weights > 0)) return;
    centre[0] += shiftX /= 3 * weights;
    centre[1] += shiftY /= 3 * weights;
    centre[2] += shiftZ /= 3 * weights;
    for (let i = 0; i < 3 * count; i += 3) {
      xyz[i] -= shiftX;
      xyz[i + 1] -= shiftY;
      xyz[i + 2] -= shiftZ;
    }
  }
}
