import { expect, test } from 'vitest';
import { runStudy } from '../../study/runStudy.ts';
import type { WrittenShape, WrittenStep } from '../../study/schema.ts';
import { finish } from '../base/work.ts';
import { CellMap } from '../mesh/cellMap.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { dofsOf, spaceOn, type FiniteFunction, type Space } from './space.ts';
import { transferred } from './transfer.ts';

const BOX: WrittenShape = { name: 'box', type: 'rectangle', from: [-2, -2], to: [2, 2] };

async function meshOf(geometry: WrittenShape[], ...steps: WrittenStep[]): Promise<Mesh> {
  return (await runStudy({ version: 1, geometry, steps })).mesh;
}

function sampled(space: Space, of: (x: number, y: number) => number): FiniteFunction {
  return {
    space,
    values: Float64Array.from({ length: space.size }, (_, dof) => of(space.points[2 * dof], space.points[2 * dof + 1])),
  };
}

const largestGap = (a: FiniteFunction, b: FiniteFunction): number =>
  a.values.reduce((most, value, dof) => Math.max(most, Math.abs(value - b.values[dof])), 0);

test('keeps polynomials of the spaces’ orders', async () => {
  const [from, to] = await Promise.all([0.9, 0.5].map((size) => meshOf([BOX], { type: 'mesh', size })));
  const polynomials = [(x: number, y: number) => x - 2 * y, (x: number, y: number) => x * x * y - y ** 3];
  const spaces = [spaceOn(to, 2), spaceOn(to, 3)];
  const results = finish(
    transferred(
      polynomials.map((of, i) => sampled(spaceOn(from, 1 + 2 * i), of)),
      spaces,
    ),
  );
  for (const [i, of] of polynomials.entries())
    expect(largestGap(results[i], sampled(spaces[i], of))).toBeLessThan(1e-12);
});

test('finds the right layer among curved cells that bulge by many heights', async () => {
  const geometry: WrittenShape[] = [BOX, { type: 'circle', center: [0, 0], radius: 1, mode: 'subtract' }];
  const layered = (firstHeight: number, cells: 'mixed' | 'triangle'): Promise<Mesh> =>
    meshOf(geometry, { type: 'layers', firstHeight, growth: 2, wallSize: 0.3, cells }, { type: 'curve', order: 2 });
  const meshes = [await layered(1e-5, 'mixed'), await layered(3e-5, 'triangle')];
  const plane = (x: number, y: number): number => x + y / 2;
  for (const [from, to] of [meshes, meshes.toReversed()]) {
    const [result] = finish(transferred([sampled(spaceOn(from), plane)], [spaceOn(to)]));
    expect(largestGap(result, sampled(spaceOn(to), plane))).toBeLessThan(3e-6);
  }
});

test('keeps the faces of a crack apart', async () => {
  const geometry: WrittenShape[] = [
    BOX,
    {
      type: 'polyline',
      points: [
        [-2, 0],
        [1, 0],
      ],
      mode: 'crack',
    },
  ];
  /** It opens linearly from the tip. */
  const opening = (mesh: Mesh): FiniteFunction => {
    const space = spaceOn(mesh);
    const values = new Float64Array(space.size);
    const map = new CellMap(mesh);
    for (const [slot, dof] of dofsOf(space, 'triangle').indices.entries()) {
      map.moveTo(map.centreOf(Math.floor(slot / 3)));
      values[dof] = Math.sign(map.y) * Math.max(0, 1 - space.points[2 * dof]);
    }
    return { space, values };
  };
  const [from, to] = (await Promise.all([0.7, 0.3].map((size) => meshOf(geometry, { type: 'mesh', size })))).map(
    opening,
  );
  expect(largestGap(finish(transferred([from], [to.space]))[0], to)).toBeLessThan(0.3);
});
