import { triangleMesh, type Field, type Mesh } from '../src/kernel/mesh/mesh.ts';
import type { Words } from '../src/study/physics/words.ts';
import { runStudy } from '../src/study/runStudy.ts';
import type { Study } from '../src/study/schema.ts';
import { drawFrame } from './drawFrame.ts';
import type { DrawnFrame } from './drawnFrame.ts';

const NO_LINES = { nodes: new Int32Array(0), entities: new Int32Array(0) };

/** Squares cut along a diagonal, with the same lines in x and in y. */
export function gridMesh(lines: readonly number[]): Mesh {
  const across = lines.length;
  const points = Float64Array.from(lines.flatMap((y) => lines.flatMap((x) => [x, y])));
  const nodes = [];
  for (let row = 0; row + 1 < across; row++) {
    for (let a = row * across; a + 1 < (row + 1) * across; a++)
      nodes.push(a, a + 1, a + across + 1, a, a + across + 1, a + across);
  }
  return triangleMesh(
    points,
    { nodes: Int32Array.from(nodes), entities: new Int32Array(nodes.length / 3) },
    NO_LINES,
    [],
  );
}

export function fieldOn({ points }: Mesh, name: string, value: (x: number, y: number) => number): Field {
  const values = Float64Array.from({ length: points.length / 2 }, (_, i) => value(points[2 * i], points[2 * i + 1]));
  return { name, location: 'node', order: 1, values };
}

/** Words for fields that are called by their names, the first of which is the primary. */
export function wordsFor(fields: readonly Field[], more?: Partial<Words>): Words {
  const labels = Object.fromEntries(fields.map(({ name }) => [name, { label: name }]));
  return { primary: fields[0].name, fields: labels, results: {}, outputs: {}, singularPoints: [], ...more };
}

/** Layers on an ellipse in a far field, far thinner than their edges are bent. */
export function layeredStudy(order = 1, cells: 'mixed' | 'triangle' = 'mixed'): Study {
  return {
    version: 1,
    geometry: [
      { name: 'air', type: 'circle', radius: 50 },
      { name: 'body', type: 'ellipse', mode: 'subtract', center: [0.3, 0.1], radii: [1, 0.6], rotate: 20 },
    ],
    steps: [
      { type: 'layers', walls: 'body', firstHeight: 1e-7, growth: 1.6, curvatureAngle: 20, cells },
      { type: 'curve', order },
    ],
  };
}

export async function lastFrameOf(study: Study): Promise<DrawnFrame> {
  const { report, mesh, fields, notes } = await runStudy(study);
  return drawFrame({ run: 0, step: report.step, report, mesh, fields, notes });
}

/** One quadratic cell, whose long edge has its mid-node at (middle, middle): by default on the unit circle. */
export function curvedTriangle(middle = Math.SQRT1_2): Mesh {
  const nodes = Int32Array.of(0, 1, 2, 3, 4, 5);
  return {
    dimension: 2,
    points: Float64Array.of(0, 0, 1, 0, 0, 1, 0.5, 0, middle, middle, 0, 0.5),
    blocks: [{ shape: 'triangle', order: 2, nodesPerCell: 6, nodes, entities: new Int32Array(1) }],
    groups: [],
  };
}
