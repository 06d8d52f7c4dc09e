import { EarClipper } from '../../src/kernel/mesh/earClipper.ts';
import { facetsOf } from '../../src/kernel/mesh/facets.ts';
import { cornerCount, nodeCount, type CellBlock, type Mesh } from '../../src/kernel/mesh/mesh.ts';
import { UNMEASURED } from '../pictureShade.ts';
import { centreOf, ringsOf } from './cellRings.ts';
import { Creases } from './creases.ts';
import { addSide, faceGrid, type FaceGrid } from './curvedFace.ts';
import { FLAGS, type Skin, type Vector } from './skin.ts';
import { PieceList, VertexList, type Owner } from './skinParts.ts';

export interface SkinOptions {
  readonly origin: Vector;
  readonly shrink: number;
  /** The pieces along each side of a curved face. */
  readonly splits: number;
  readonly nodeTexels?: Float32Array;
}

/** Gathers faces and lines of cells into a skin. Call `enter` for each cell, and then `face` or `line`. */
export class SkinBuilder {
  private readonly mesh: Mesh;
  private readonly options: SkinOptions;
  private readonly vertices = new VertexList();
  private readonly triangles = new PieceList();
  private readonly segments = new PieceList();
  private readonly clipper = new EarClipper();
  private readonly creases: Creases;
  private readonly grids = new Map<number, FaceGrid>();
  /** For each node, its latest vertex. Those before `firstShared` belong to other, shrunk cells. */
  private readonly vertexOf: Int32Array;
  private firstShared = 0;
  private readonly owner: Owner = { cell: -1, number: NaN, value: UNMEASURED, flags: 0 };
  private readonly centre = new Float64Array(3);
  private readonly ringNodes: number[] = [];
  private readonly ring: number[] = [];
  private readonly corners: number[] = [];
  private readonly gridVertices: number[] = [];
  private block!: CellBlock;
  private index = 0;
  private readonly addTriangle = (a: number, b: number, c: number, edges: number): void =>
    this.triangles.add(a, b, c, edges | (1 << FLAGS.splitsShift), this.owner);

  constructor(mesh: Mesh, options: SkinOptions) {
    this.mesh = mesh;
    this.options = options;
    this.vertexOf = new Int32Array(nodeCount(mesh)).fill(-1);
    this.creases = new Creases(nodeCount(mesh));
  }

  enter(block: CellBlock, index: number, cell: number, value: number): void {
    const { mesh, owner } = this;
    this.block = block;
    this.index = index;
    owner.cell = cell;
    owner.value = value;
    owner.number = block.numbers ? block.numbers[index] : cell + 1;
    if (this.options.shrink === 0) return;
    this.firstShared = this.vertices.positions.length / 3;
    for (let axis = 0; axis < 3; axis++) this.centre[axis] = centreOf(mesh.points, mesh.dimension, block, index, axis);
  }

  /** `group` counts from 1. Only the faces that are `outer` make feature edges. */
  face(face: number, group: number, outer: boolean): void {
    const { block, ring, ringNodes, corners, clipper } = this;
    const size = this.gather(face);
    const order = block.nodesPerCell > cornerCount(block) ? block.order : 1;
    let count = 0;
    for (let i = 0; i < size; i += order) corners[count++] = ring[i];
    if (count < 3) return;
    this.owner.flags = group << FLAGS.groupShift;
    clipper.measure(this.vertices.positions.values, corners, count);
    const grid = order > 1 && this.options.splits > 1 ? this.span(count, order) : undefined;
    if (!grid) clipper.clip(corners, count, this.addTriangle);
    for (let side = 0; outer && this.options.shrink === 0 && side < count; side++) {
      const next = (side + 1) % count;
      const from = ringNodes[side * order];
      const to = ringNodes[next * order];
      if (from === to || !this.creases.add(from, to, clipper.normal)) continue;
      if (grid) for (const vertex of grid.rims[side]) this.creases.extend(this.gridVertices[vertex]);
      else {
        this.creases.extend(corners[side]);
        this.creases.extend(corners[next]);
      }
    }
  }

  line(group: number): void {
    const order = this.gather(0) - 1;
    const splits = order > 1 ? this.options.splits : 1;
    this.owner.flags = group << FLAGS.groupShift;
    let last = this.ring[0];
    for (let step = 1; step <= splits; step++) {
      let next = this.ring[order];
      if (step < splits) {
        const weights = Array.from({ length: order + 1 }, () => 0);
        addSide(weights, order + 1, order, 0, step / splits, 1);
        next = this.blend(weights);
      }
      this.segments.add(last, next, next, 0, this.owner);
      last = next;
    }
  }

  done(cellCount: number): Skin {
    const feature = { cell: -1, number: NaN, value: UNMEASURED, flags: FLAGS.feature };
    const { segments } = this;
    // On a solid, a free edge is only where a cut has left its jagged rim.
    this.creases.eachSegment(facetsOf(this.mesh).dimension < 3, (a, b) => segments.add(a, b, b, 0, feature));
    const { origin } = this.options;
    return { ...this.vertices.done(origin), triangles: this.triangles.done(), segments: segments.done(), cellCount };
  }

  /** Fills `ringNodes` and `ring` with the nodes round a face and their vertices, and returns how many there are. */
  private gather(face: number): number {
    const { block, index, ringNodes } = this;
    const { faces } = block;
    let size = 0;
    if (faces) {
      const own = faces.cellStarts[index] + face;
      for (let i = faces.faceStarts[own]; i < faces.faceStarts[own + 1]; i++) ringNodes[size++] = faces.nodes[i];
    } else {
      for (const place of ringsOf(block)[face]) ringNodes[size++] = block.nodes[block.nodesPerCell * index + place];
    }
    for (let i = 0; i < size; i++) this.ring[i] = this.vertexAt(ringNodes[i]);
    return size;
  }

  private coordinate(node: number, axis: number): number {
    const { points, dimension } = this.mesh;
    const exact = axis < dimension ? points[dimension * node + axis] : 0;
    return exact - this.options.origin[axis] + this.options.shrink * (this.centre[axis] - exact);
  }

  private vertexAt(node: number): number {
    if (this.vertexOf[node] >= this.firstShared) return this.vertexOf[node];
    const value = this.options.nodeTexels ? this.options.nodeTexels[node] : 0;
    const number = this.mesh.origin ? this.mesh.origin.nodeNumbers[node] : node + 1;
    const vertex = this.vertices.add(
      this.coordinate(node, 0),
      this.coordinate(node, 1),
      this.coordinate(node, 2),
      value,
      number,
    );
    return (this.vertexOf[node] = vertex);
  }

  private blend(weights: readonly number[]): number {
    const positions = this.vertices.positions.values;
    const { nodeTexels } = this.options;
    let [x, y, z, value] = [0, 0, 0, 0];
    for (let i = 0; i < weights.length; i++) {
      x += weights[i] * positions[3 * this.ring[i]];
      y += weights[i] * positions[3 * this.ring[i] + 1];
      z += weights[i] * positions[3 * this.ring[i] + 2];
      if (nodeTexels) value += weights[i] * nodeTexels[this.ringNodes[i]];
    }
    return this.vertices.add(x, y, z, value, NaN);
  }

  /** Adds the triangles of a curved face. */
  private span(corners: number, order: number): FaceGrid {
    const { gridVertices } = this;
    const { splits } = this.options;
    const key = 8 * order + corners;
    if (!this.grids.has(key)) this.grids.set(key, faceGrid(corners, order, splits));
    const grid = this.grids.get(key)!;
    for (let i = 0; i < grid.nodes.length; i++)
      gridVertices[i] = grid.nodes[i] < 0 ? this.blend(grid.weights[i]) : this.ring[grid.nodes[i]];
    for (const own of grid.triangles) {
      const flags = own[3] | (splits << FLAGS.splitsShift);
      this.triangles.add(gridVertices[own[0]], gridVertices[own[1]], gridVertices[own[2]], flags, this.owner);
    }
    return grid;
  }
}
