import { pointAt, type Curve } from '../geometry/curve.ts';
import { NO_FACE, toleranceOf, type Model } from '../geometry/model.ts';
import { boxAround, type Point } from '../math/plane.ts';
import { cutQuads } from '../mesh/cutQuads.ts';
import { UNLAYERED } from '../mesh/layering.ts';
import { cellBlocks, planeMesh, type Mesh } from '../mesh/mesh.ts';
import { Basis, referenceCell } from '../mesh/reference.ts';

export interface Rings {
  /** Of the rings of nodes, from the inner circle to the outer. */
  readonly radii: readonly number[];
  readonly around?: number;
  readonly cells?: 'quad' | 'triangle';
  /** The layers that the pipes from the inner circle cross. Those from the outer circle cross the rest, if it is a wall. */
  readonly innerLayers?: number;
  readonly outerWall?: boolean;
  /** Makes ellipses of the circles, whose edges differ in their bends. */
  readonly stretch?: number;
  readonly center?: Point;
}

/** Radii that start a first height apart and grow apart, from one radius until they would pass another. */
export function grown(from: number, to: number, firstHeight: number, growth: number): number[] {
  const radii = [from];
  const sense = Math.sign(to - from);
  for (let height = firstHeight; sense * (to - radii.at(-1)!) > 1.5 * height; height *= growth)
    radii.push(radii.at(-1)! + sense * height);
  return [...radii, to];
}

/** An annulus in layers, by hand. */
export function rings(options: Rings): { model: Model; mesh: Mesh } {
  const { radii, around = 16, cells = 'quad', stretch = 1, center = [0, 0], outerWall = false } = options;
  const top = radii.length - 1;
  const innerLayers = options.innerLayers ?? top;
  const curves = radii.map((r): Curve => ({ kind: 'ellipse', center, u: [stretch * r, 0], v: [0, r] }));
  const steps = Array.from({ length: around }, (_, step) => step);
  const angle = (step: number): number => (2 * Math.PI * step) / around;
  const node = (ring: number, step: number): number => ring * around + (step % around);
  const points = Float64Array.from(curves.flatMap((curve) => steps.flatMap((step) => pointAt(curve, angle(step)))));
  const quads = radii
    .slice(1)
    .flatMap((_, ring) =>
      steps.flatMap((step) => [node(ring, step + 1), node(ring, step), node(ring + 1, step), node(ring + 1, step + 1)]),
    );
  const lines = {
    nodes: Int32Array.from(
      steps.flatMap((step) => [node(0, step + 1), node(0, step), node(top, step), node(top, step + 1)]),
    ),
    entities: Int32Array.from(steps.flatMap(() => [0, 1])),
    parameters: Float64Array.from(steps.flatMap((step) => [step + 1, step, step, step + 1].map(angle))),
  };
  const pipes = [
    ...steps.map((step) =>
      radii.slice(0, innerLayers + 1).flatMap((_, ring) => [node(ring, step + 1), node(ring, step)]),
    ),
    ...(outerWall ? steps : []).map((step) =>
      radii.slice(innerLayers).flatMap((_, k) => [node(top - k, step), node(top - k, step + 1)]),
    ),
  ];
  const levels = Int32Array.from(
    radii.flatMap((_, ring) => steps.map(() => (ring <= innerLayers ? ring : outerWall ? top - ring : UNLAYERED))),
  );
  const pipeStarts = [0];
  for (const pipe of pipes) pipeStarts.push(pipeStarts.at(-1)! + pipe.length / 2);
  const none = new Int32Array(0);
  const layering = {
    levels,
    parents: levels.map((level, own) =>
      level <= 0 ? UNLAYERED : own + (own < node(innerLayers + 1, 0) ? -around : around),
    ),
    rungs: Int32Array.from(pipes.flat()),
    pipeStarts: Int32Array.from(pipeStarts),
    wallPipes: pipes.length,
    firstHeight: radii[1] - radii[0],
    springs: none,
    forces: new Float32Array(0),
    front: none,
  };
  const blocks = {
    triangles: { nodes: none, entities: none },
    quads: { nodes: Int32Array.from(quads), entities: new Int32Array(quads.length / 4) },
    lines,
  };
  const mesh = planeMesh(points, blocks, [], 1, layering);
  const box = boxAround(points);
  const edges = [
    { curve: curves[0], from: angle(around), to: 0 },
    { curve: curves[top], from: 0, to: angle(around) },
  ].map((edge, corner) => ({ ...edge, start: corner, end: corner, left: 0, right: NO_FACE, chords: [] }));
  const model = {
    corners: edges.map(({ curve }) => pointAt(curve, 0)),
    edges,
    faces: [{ area: Math.PI * stretch * (radii[top] ** 2 - radii[0] ** 2) }],
    looseCorners: [],
    groups: [],
    guides: [],
    box,
    tolerance: toleranceOf(box),
    remarks: [],
  };
  return { model, mesh: cells === 'quad' ? mesh : cutQuads(mesh) };
}

/** For each cell, its Jacobian at some reference points, straight from the Lagrange basis. */
export function sampledJacobians(mesh: Mesh, pointsFor: (shape: 'triangle' | 'quad') => Float64Array): number[][] {
  return cellBlocks(mesh).flatMap(({ shape, order, nodes, nodesPerCell, entities }) => {
    const points = pointsFor(shape === 'quad' ? shape : 'triangle');
    const { slopes } = new Basis(referenceCell(shape), order).tabulate(points);
    return Array.from(entities, (_, cell) =>
      Array.from({ length: points.length / 2 }, (__, point) => {
        const slope = (axis: number, by: number): number => {
          const origin = mesh.points[2 * nodes[nodesPerCell * cell] + axis];
          let sum = 0;
          for (let i = 0; i < nodesPerCell; i++)
            sum +=
              slopes[2 * (point * nodesPerCell + i) + by] *
              (mesh.points[2 * nodes[nodesPerCell * cell + i] + axis] - origin);
          return sum;
        };
        return slope(0, 0) * slope(1, 1) - slope(0, 1) * slope(1, 0);
      }),
    );
  });
}

/** The area of a mesh of one shape of cell, with its curves. */
export function curvedArea(mesh: Mesh): number {
  const { shape, order } = mesh.blocks[0];
  const { points, weights } = referenceCell(shape).rule(2 * order);
  return sampledJacobians(mesh, () => points).reduce(
    (area, cell) => cell.reduce((sum, j, i) => sum + weights[i] * j, area),
    0,
  );
}
