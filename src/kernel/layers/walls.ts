import { chordsOfModel, type Chord } from '../geometry/chords.ts';
import type { ClosedModel } from '../geometry/cracks.ts';
import { NO_FACE, type Model } from '../geometry/model.ts';
import type { Sector } from '../geometry/sectors.ts';
import { distance } from '../math/plane.ts';

export type WallSide = 'both' | 'inside' | 'outside';

/** The sides of model edges that layers grow from. */
export class Walls {
  readonly edges: readonly number[];
  /** For each model edge: its left side, then its right. */
  private readonly grows: Uint8Array;

  /** `side` matters only for edges with domain on both sides. */
  constructor(model: Model, edges: Iterable<number>, side: WallSide = 'both') {
    this.edges = [...new Set(edges)].sort((a, b) => a - b);
    this.grows = new Uint8Array(2 * model.edges.length);
    for (const edge of this.edges) {
      if (model.edges[edge].right === NO_FACE) this.grows[2 * edge] = 1;
      else if (side === 'both') this.grows.fill(1, 2 * edge, 2 * edge + 2);
      else this.grows[2 * edge + (isInsideOnLeft(model, edge) === (side === 'inside') ? 0 : 1)] = 1;
    }
  }

  /** The same walls on the model with its cracks closed, where a crack's faces are the two sides of one edge. */
  on({ model, sources, rightFaces }: ClosedModel): Walls {
    const grows = sources.flatMap((source, edge) => [
      this.growsOn(source, 'left'),
      rightFaces.has(edge) ? this.growsOn(rightFaces.get(edge)!, 'left') : this.growsOn(source, 'right'),
    ]);
    const closed = new Walls(
      model,
      [...sources.keys()].filter((edge) => grows[2 * edge] || grows[2 * edge + 1]),
    );
    closed.grows.set(grows.map(Number));
    return closed;
  }

  has(edge: number): boolean {
    return this.growsOn(edge, 'left') || this.growsOn(edge, 'right');
  }

  growsOn(edge: number, hand: 'left' | 'right'): boolean {
    return this.grows[2 * edge + (hand === 'left' ? 0 : 1)] === 1;
  }

  /** Whether layers grow into a sector from its first edge, and from its second. */
  around({ first, second }: Sector): [boolean, boolean] {
    return [
      this.growsOn(first.edge, first.end === 'start' ? 'left' : 'right'),
      this.growsOn(second.edge, second.end === 'start' ? 'right' : 'left'),
    ];
  }
}

/** By the last shape that the edge outlines. An open line has no inside, so its left stands for one. */
function isInsideOnLeft({ edges, groups }: Model, edge: number): boolean {
  const { left, right } = edges[edge];
  const outlined = groups.filter((own) => own.kind === 'shape' && own.dimension === 1 && own.entities.includes(edge));
  for (const { name } of outlined.toReversed()) {
    const faces = groups.find((own) => own.name === name && own.dimension === 2)?.entities ?? [];
    if (faces.includes(left) !== faces.includes(right)) return faces.includes(left);
  }
  return true;
}

/** Edges that hang together by their corners. */
export interface Body {
  readonly edges: readonly number[];
  readonly chords: readonly Chord[];
  readonly perimeter: number;
  /** Whether it closes, with the domain outside it, as round a crack too. */
  readonly isHole: boolean;
}

export function bodiesOf(model: Model, edges: readonly number[]): Body[] {
  const atCorner = model.corners.map((): number[] => []);
  for (const edge of edges) for (const end of ['start', 'end'] as const) atCorner[model.edges[edge][end]].push(edge);
  const chordsOfEdge = model.edges.map((): Chord[] => []);
  for (const chord of chordsOfModel(model)) chordsOfEdge[chord.span].push(chord);
  const left = new Set(edges);
  const bodies: Body[] = [];
  for (const first of left) {
    const members = new Set([first]);
    let isClosed = true;
    for (const edge of members) {
      left.delete(edge);
      for (const corner of [model.edges[edge].start, model.edges[edge].end]) {
        for (const other of atCorner[corner]) members.add(other);
        isClosed &&= atCorner[corner].length % 2 === 0;
      }
    }
    const chords = [...members].flatMap((edge) => chordsOfEdge[edge]);
    const [x, y] = chords[0].a;
    const area = chords.reduce((sum, { a, b }) => sum + (a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x), 0);
    const perimeter = chords.reduce((sum, { a, b }) => sum + distance(a, b), 0);
    bodies.push({ edges: [...members], chords, perimeter, isHole: isClosed && area <= model.tolerance * perimeter });
  }
  return bodies;
}

/** The outlines of the holes, or else the whole boundary. */
export function defaultWalls(model: Model): number[] {
  const boundary = [...model.edges.keys()].filter((edge) => model.edges[edge].right === NO_FACE);
  const holes = bodiesOf(model, boundary).flatMap((body) => (body.isHole ? body.edges : []));
  return holes.length > 0 ? holes : boundary;
}
