import { cornerCount, SHAPES, type CellBlock, type Mesh } from '../mesh/mesh.ts';
import { simplerShape } from './collapsed.ts';
import { Skeleton, skeletonOf } from './skeleton.ts';

/** No cell of the block has more corners or faces. A polyhedron's corners count once for each face. */
export function roomFor(block: CellBlock): number {
  const { faces, entities } = block;
  let most = Math.max(cornerCount(block), 8);
  for (let cell = 0; faces && cell < entities.length; cell++)
    most = Math.max(most, faces.faceStarts[faces.cellStarts[cell + 1]] - faces.faceStarts[faces.cellStarts[cell]]);
  return most;
}

/**
 * The corners of one cell of a block at a time, in space whatever the mesh's dimension, and the arithmetic on them that
 * measures share. A cell that repeats nodes to stand for a simpler shape is loaded as that shape.
 */
export class CellFrame {
  readonly block: CellBlock;
  /** Of the cell. */
  readonly dimension: number;
  /** Whether the mesh lies in the plane, where a cell can run clockwise. */
  readonly isPlane: boolean;
  /** Of each corner, from the first, which keeps a small cell far from the origin accurate. */
  readonly xyz: Float64Array;
  readonly nodes: Int32Array;
  skeleton: Skeleton;
  /** The loaded cell's place in its block. */
  index = 0;
  /** Where `cross` leaves its result. */
  readonly vector = new Float64Array(3);
  /** Room for three numbers for each face. */
  readonly normals: Float64Array;
  private readonly own: Skeleton;
  private readonly points: Float64Array;

  constructor(mesh: Mesh, block: CellBlock) {
    const room = roomFor(block);
    this.block = block;
    this.points = mesh.points;
    this.isPlane = mesh.dimension === 2;
    this.dimension = SHAPES[block.shape].dimension;
    this.xyz = new Float64Array(3 * room);
    this.normals = new Float64Array(3 * room);
    this.nodes = new Int32Array(room);
    this.own = this.skeleton = block.faces
      ? new Skeleton('polyhedron', 0)
      : skeletonOf(block.shape, cornerCount(block));
    if (!block.faces) return;
    this.own.edges = new Int32Array(2 * room);
    this.own.edgeFaces = new Int32Array(2 * room);
    this.own.faceStarts = new Int32Array(room + 1);
    this.own.faceCorners = new Int32Array(room);
  }

  get isCollapsed(): boolean {
    return this.skeleton !== this.own;
  }

  load(index: number): void {
    const { block, nodes, own, xyz, points } = this;
    this.skeleton = own;
    this.index = index;
    if (block.faces) this.listPolyhedron(index);
    else {
      const count = own.corners;
      for (let i = 0, at = block.nodesPerCell * index; i < count; i++) nodes[i] = block.nodes[at + i];
      if (count > this.dimension + 1 && this.repeatsNodes()) this.simplify();
    }
    const stride = this.isPlane ? 2 : 3;
    const origin = stride * nodes[0];
    for (let i = 1, count = this.skeleton.corners; i < count; i++) {
      const at = stride * nodes[i];
      xyz[3 * i] = points[at] - points[origin];
      xyz[3 * i + 1] = points[at + 1] - points[origin + 1];
      if (stride === 3) xyz[3 * i + 2] = points[at + 2] - points[origin + 2];
    }
  }

  /** The squared distance between two corners. */
  squared(a: number, b: number): number {
    const { xyz } = this;
    const x = xyz[b] - xyz[a];
    const y = xyz[b + 1] - xyz[a + 1];
    const z = xyz[b + 2] - xyz[a + 2];
    return x * x + y * y + z * z;
  }

  /** Of the edges from one corner to two others. */
  dot(at: number, a: number, b: number): number {
    const { xyz } = this;
    return (
      (xyz[a] - xyz[at]) * (xyz[b] - xyz[at]) +
      (xyz[a + 1] - xyz[at + 1]) * (xyz[b + 1] - xyz[at + 1]) +
      (xyz[a + 2] - xyz[at + 2]) * (xyz[b + 2] - xyz[at + 2])
    );
  }

  /** Leaves the cross product of the edges from one corner to two others in `vector`, and returns its squared length. */
  cross(at: number, a: number, b: number): number {
    const { xyz, vector } = this;
    const ux = xyz[a] - xyz[at];
    const uy = xyz[a + 1] - xyz[at + 1];
    const uz = xyz[a + 2] - xyz[at + 2];
    const vx = xyz[b] - xyz[at];
    const vy = xyz[b + 1] - xyz[at + 1];
    const vz = xyz[b + 2] - xyz[at + 2];
    const x = (vector[0] = uy * vz - uz * vy);
    const y = (vector[1] = uz * vx - ux * vz);
    const z = (vector[2] = ux * vy - uy * vx);
    return x * x + y * y + z * z;
  }

  /** The determinant of the edges from one corner to three others. */
  triple(at: number, a: number, b: number, c: number): number {
    const { xyz, vector } = this;
    this.cross(at, a, b);
    return (
      vector[0] * (xyz[c] - xyz[at]) + vector[1] * (xyz[c + 1] - xyz[at + 1]) + vector[2] * (xyz[c + 2] - xyz[at + 2])
    );
  }

  /** Twice the area at a corner of a face, seen along the normal that `faceArea` has left: negative at a reflex corner. */
  turn(face: number, at: number, next: number, last: number): number {
    const { vector, normals } = this;
    const x = normals[3 * face];
    const y = normals[3 * face + 1];
    const z = normals[3 * face + 2];
    this.cross(at, next, last);
    const length = Math.sqrt(x * x + y * y + z * z);
    return length > 0 ? (vector[0] * x + vector[1] * y + vector[2] * z) / length : 0;
  }

  /** The square of the longest edge. */
  longestSquared(): number {
    const { edges, edgeCount } = this.skeleton;
    let most = 0;
    for (let i = 0; i < 2 * edgeCount; i += 2) most = Math.max(most, this.squared(edges[i], edges[i + 1]));
    return most;
  }

  /** Leaves a face's vector area in `normals`, and returns its length. */
  faceArea(face: number): number {
    const { vector, normals } = this;
    const { faceStarts, faceCorners } = this.skeleton;
    const first = faceStarts[face];
    if (faceStarts[face + 1] - first === 4) return this.quadArea(face, first);
    let x = 0;
    let y = 0;
    let z = 0;
    for (let i = first + 2; i < faceStarts[face + 1]; i++) {
      this.cross(faceCorners[first], faceCorners[i - 1], faceCorners[i]);
      x += vector[0];
      y += vector[1];
      z += vector[2];
    }
    normals[3 * face] = x / 2;
    normals[3 * face + 1] = y / 2;
    normals[3 * face + 2] = z / 2;
    return Math.sqrt(x * x + y * y + z * z) / 2;
  }

  /** Length, area or volume. It is negative for a solid that is inside out, and for a clockwise cell in the plane. */
  content(): number {
    const { xyz, normals, dimension } = this;
    const { shape, faceCount, faceStarts, faceCorners } = this.skeleton;
    if (dimension < 2) return dimension === 1 ? Math.sqrt(this.squared(0, 3)) : 0;
    if (dimension === 2) {
      const area = this.faceArea(0);
      return this.isPlane ? normals[2] : area;
    }
    if (shape === 'tetra') return this.triple(0, 3, 6, 9) / 6;
    let sum = 0;
    for (let face = 0; face < faceCount; face++) {
      this.faceArea(face);
      const x = normals[3 * face];
      const y = normals[3 * face + 1];
      const z = normals[3 * face + 2];
      const end = faceStarts[face + 1];
      let flux = 0;
      for (let i = faceStarts[face]; i < end; i++) {
        const at = faceCorners[i];
        flux += xyz[at] * x + xyz[at + 1] * y + xyz[at + 2] * z;
      }
      sum += flux / (end - faceStarts[face]);
    }
    return sum / 3;
  }

  /** Half the cross product of the diagonals. */
  private quadArea(face: number, first: number): number {
    const { xyz, normals } = this;
    const { faceCorners } = this.skeleton;
    const a = faceCorners[first];
    const b = faceCorners[first + 1];
    const c = faceCorners[first + 2];
    const d = faceCorners[first + 3];
    const ux = xyz[c] - xyz[a];
    const uy = xyz[c + 1] - xyz[a + 1];
    const uz = xyz[c + 2] - xyz[a + 2];
    const vx = xyz[d] - xyz[b];
    const vy = xyz[d + 1] - xyz[b + 1];
    const vz = xyz[d + 2] - xyz[b + 2];
    const x = (normals[3 * face] = (uy * vz - uz * vy) / 2);
    const y = (normals[3 * face + 1] = (uz * vx - ux * vz) / 2);
    const z = (normals[3 * face + 2] = (ux * vy - uy * vx) / 2);
    return Math.sqrt(x * x + y * y + z * z);
  }

  private repeatsNodes(): boolean {
    const { nodes } = this;
    const { edges } = this.own;
    for (let i = 0; i < edges.length; i += 2) if (nodes[edges[i] / 3] === nodes[edges[i + 1] / 3]) return true;
    return false;
  }

  private simplify(): void {
    const simpler = simplerShape(this.block.shape, this.nodes.subarray(0, this.own.corners));
    if (!simpler) return;
    this.nodes.set(simpler.corners);
    this.skeleton = skeletonOf(simpler.shape, simpler.corners.length);
  }

  private listPolyhedron(index: number): void {
    const { nodes, own } = this;
    const faces = this.block.faces!;
    const { edges, edgeFaces, faceStarts, faceCorners } = own;
    own.corners = own.edgeCount = own.faceCount = 0;
    for (let face = faces.cellStarts[index], end = 0; face < faces.cellStarts[index + 1]; face++) {
      const start = end;
      for (let i = faces.faceStarts[face]; i < faces.faceStarts[face + 1]; i++) {
        let corner = 0;
        while (corner < own.corners && nodes[corner] !== faces.nodes[i]) corner++;
        if (corner === own.corners) nodes[own.corners++] = faces.nodes[i];
        faceCorners[end++] = 3 * corner;
      }
      for (let i = start; i < end; i++) {
        const from = faceCorners[i];
        const to = faceCorners[i + 1 < end ? i + 1 : start];
        if (from === to) continue;
        let at = 0;
        while (at < 2 * own.edgeCount && (edges[at] !== to || edges[at + 1] !== from)) at += 2;
        edgeFaces[at + 1] = own.faceCount;
        if (at < 2 * own.edgeCount) continue;
        edges[at] = from;
        edges[at + 1] = to;
        edgeFaces[at] = own.faceCount;
        own.edgeCount++;
      }
      if (end > start) faceStarts[++own.faceCount] = end;
    }
  }
}
