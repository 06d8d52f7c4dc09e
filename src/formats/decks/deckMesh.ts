import { SHAPES, type CellBlock, type CellShape, type ElementType } from '../../kernel/mesh/mesh.ts';
import { cornerKey } from '../facetMarkers.ts';
import { MeshBuilder } from '../reading/builder.ts';
import { cellKind, faceKind, type CellKind } from '../reading/cellKind.ts';
import { Ints, Reals } from '../reading/growing.ts';
import { ABSENT } from '../reading/numbering.ts';
import type { MeshFile } from '../reading/reader.ts';
import type { Vector } from '../vectors.ts';
import { carriedMask, layoutOf, nodeCountsOf, placesIn, type Layout } from './layouts.ts';
import { placeAt } from './stretch.ts';

/**
 * The nodes and elements of a deck by their indices, and the mesh that they make. An element with a layout is a cell of
 * its own. Springs, masses and the faces of surfaces are shown by further cells, which the deck's writer passes over.
 */
export class DeckMesh {
  readonly builder: MeshBuilder;
  readonly nodeNumbers = new Reals();
  readonly elementNumbers = new Reals();
  readonly layouts: (Layout | undefined)[] = [];
  /** For each element, the kind of its cell. */
  readonly kinds: (CellKind | undefined)[] = [];
  /** For each element, its place in `elementTypes`, or `ABSENT`. */
  readonly types = new Ints();
  readonly held = new Set<number>();
  /** Where the reader is, for a fault of the builder's. */
  readonly place: { mark: number; file?: string } = { mark: 1 };
  private readonly elementTypes: ElementType[] = [];
  private readonly typePlaces = new Map<string, number>();
  private readonly parts = new Ints();
  private readonly nodes = new Ints();
  private readonly starts = new Ints();
  private readonly ordinals = new Ints();
  private readonly kindsOf = new Map<Layout, CellKind[]>();
  private readonly shown = new Map<number, number[]>();
  private readonly byCorners: Map<string, number>[] = [];
  private used: Uint8Array | undefined;

  constructor(format: string) {
    const { place } = this;
    this.builder = new MeshBuilder(
      format,
      Object.assign(place, { placeOf: (line: number) => placeAt(line, place.file) }),
    );
    this.starts.push(0);
  }

  get elementCount(): number {
    return this.elementNumbers.length;
  }

  addNode(number: number, [x, y, z]: Vector, part = 0): number {
    this.nodeNumbers.push(number);
    this.parts.push(part);
    return this.builder.addNode(this.builder.nodeCount, x, y, z);
  }

  pointOf(node: number): Vector {
    const { values } = this.builder.points;
    return [values[3 * node], values[3 * node + 1], values[3 * node + 2]];
  }

  moveNode(node: number, point: Vector): void {
    if (!point.every(Number.isFinite))
      throw this.builder.fault(`Node ${this.nodeNumbers.values[node]} lies out of range.`);
    this.builder.points.values.set(point, 3 * node);
  }

  /** `nodes` are in the file's order, with `ABSENT` for those left out. Those that no cell shows are held. */
  addElement(
    number: number,
    layout: Layout | undefined,
    nodes: readonly number[],
    tag = 0,
    type?: ElementType,
  ): number {
    const kind = layout && this.kindFor(layout, nodes);
    for (const node of nodes) this.nodes.push(node);
    if (nodes.length !== kind?.nodesPerCell) this.hold(nodes.filter((_, place) => !kind?.taken.includes(place)));
    this.starts.push(this.nodes.length);
    this.ordinals.push(kind ? this.builder.addCell(kind, nodes, number, tag) : ABSENT);
    this.elementNumbers.push(number);
    this.kinds.push(kind);
    this.types.push(kind && type ? this.placeOf(type) : ABSENT);
    return this.layouts.push(layout) - 1;
  }

  nodesOf(element: number): number[] {
    const nodes: number[] = [];
    for (let i = this.starts.values[element]; i < this.starts.values[element + 1]; i++)
      nodes.push(this.nodes.values[i]);
    return nodes;
  }

  /** Of an element that is a cell, in Gmsh's order. */
  cornersOf(element: number): number[] {
    const { shape, taken } = this.kinds[element]!;
    const first = this.starts.values[element];
    return Array.from({ length: SHAPES[shape].corners }, (_, corner) => this.nodes.values[first + taken[corner]]);
  }

  hold(nodes: Iterable<number>): void {
    for (const node of nodes) if (node !== ABSENT) this.held.add(node);
  }

  /** Ask once all elements are there. */
  isUsed(node: number): boolean {
    if (!this.used) {
      this.used = new Uint8Array(this.nodeNumbers.length);
      for (const own of this.nodes.done()) if (own !== ABSENT) this.used[own] = 1;
    }
    return this.used[node] === 1;
  }

  /** Shows an element without a layout as lines from its first node to the others, or as a point. Call it after the last cell. */
  showSpokes(element: number): number[] {
    const [hub, ...ends] = this.nodesOf(element).filter((node) => node !== ABSENT);
    if (hub === undefined) return [];
    const [number, centre] = [this.elementNumbers.values[element], this.pointOf(hub)];
    const apart = ends.filter((end) => this.pointOf(end).some((value, axis) => value !== centre[axis]));
    const cells =
      apart.length > 0
        ? apart.map((end) => this.show('line', [hub, end], number))
        : [this.show('vertex', [hub], number)];
    this.shown.set(element, cells);
    return cells;
  }

  /** The corners of an element's face or edge, and the nodes between them. */
  facetNodes(element: number, corners: readonly number[]): number[] {
    const [{ masks }, { taken }, all] = [this.layouts[element]!, this.kinds[element]!, this.nodesOf(element)];
    const places = layoutOf(faceKind(corners.length).shape, Infinity).masks.map((mask) =>
      masks.indexOf(carriedMask(mask, corners)),
    );
    return places.filter((place) => taken.includes(place)).map((place) => all[place]);
  }

  /** Gives the cell that shows it. */
  showFacet(element: number, corners: readonly number[]): number {
    return this.show(faceKind(corners.length).shape, this.facetNodes(element, corners), 0);
  }

  cellsOf(elements: Iterable<number>): number[] {
    const cells: number[] = [];
    for (const element of elements) {
      if (this.kinds[element]) cells.push(this.ordinals.values[element]);
      else for (const cell of this.shown.get(element) ?? []) cells.push(cell);
    }
    return cells;
  }

  finish(deck: unknown): MeshFile {
    const file = this.builder.finish({ deck, heldNodes: Int32Array.from(this.held).sort() });
    const parts = this.parts.done();
    const hasParts = parts.some((part) => part !== parts[0]);
    const { elementTypes } = this;
    const origin = {
      ...file.mesh.origin!,
      nodeNumbers: this.nodeNumbers.done(),
      elementTypes,
      ...(hasParts && { parts }),
    };
    const blocks = file.mesh.blocks.map((block) => ({ ...block, types: this.typesIn(block) }));
    return { ...file, mesh: { ...file.mesh, blocks, origin } };
  }

  private placeOf(type: ElementType): number {
    const last = this.types.values[this.types.length - 1];
    if (this.elementTypes[last]?.name === type.name && this.elementTypes[last].property === type.property) return last;
    const key = `${type.name} ${type.property}`;
    if (!this.typePlaces.has(key)) this.typePlaces.set(key, this.elementTypes.push(type) - 1);
    return this.typePlaces.get(key)!;
  }

  /** The cells that only show something follow the elements. */
  private typesIn({ shape, nodesPerCell, entities }: CellBlock): Int32Array {
    const types = new Int32Array(entities.length).fill(ABSENT);
    let cell = 0;
    this.kinds.forEach((kind, element) => {
      if (kind?.shape === shape && kind.nodesPerCell === nodesPerCell) types[cell++] = this.types.values[element];
    });
    return types;
  }

  /** There is one cell for each set of corners, so that springs side by side are no duplicates. */
  private show(shape: CellShape, nodes: readonly number[], number: number): number {
    const { dimension, corners } = SHAPES[shape];
    const known = (this.byCorners[dimension] ??= this.cellsByCorners(dimension));
    const key = cornerKey(nodes.slice(0, corners));
    if (!known.has(key)) known.set(key, this.builder.addCell(cellKind(shape, nodes.length), nodes, number, -1));
    return known.get(key)!;
  }

  private cellsByCorners(dimension: number): Map<string, number> {
    const cells = new Map<string, number>();
    for (const [element, kind] of this.kinds.entries())
      if (kind && SHAPES[kind.shape].dimension === dimension)
        cells.set(cornerKey(this.cornersOf(element)), this.ordinals.values[element]);
    return cells;
  }

  /** The richest kind of cell for which the element has every node. */
  private kindFor(layout: Layout, nodes: readonly number[]): CellKind {
    let kinds = this.kindsOf.get(layout);
    if (!kinds) {
      const { shape } = layout;
      const places = nodeCountsOf(shape).map((count) => placesIn(layout, layoutOf(shape, count)));
      kinds = places.filter((own) => !own.includes(-1)).map((own) => cellKind(shape, own));
      this.kindsOf.set(layout, kinds);
    }
    const kind = kinds.findLast(({ taken }) => taken.every((place) => place < nodes.length && nodes[place] !== ABSENT));
    if (!kind) throw this.builder.fault('The element lacks one of its corner nodes.');
    if (
      kind !== kinds.at(-1) &&
      nodes.some((node, place) => node !== ABSENT && place < layout.masks.length && !kind.taken.includes(place))
    )
      this.builder.note('Elements that have only some of their mid-side nodes are shown without them.');
    return kind;
  }
}
