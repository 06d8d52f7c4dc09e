import { expect, test } from 'vitest';
import { applyAffine, distance, type Affine, type Point } from '../kernel/math/plane.ts';
import { runStudy } from '../study/runStudy.ts';
import { CELL, SECTOR, turn } from '../study/steps/matching.testkit.ts';
import { writeMesh } from './exports.ts';
import { polyMeshFiles } from './openfoam/polyMesh.ts';

async function meshOf(shape, on, other, rest = {}) {
  const steps = [{ type: 'mesh', size: 0.3, controls: [{ type: 'match', on, with: other }] }, { type: 'curve' }];
  return (await runStudy({ version: 1, geometry: [shape], steps, ...rest })).mesh;
}
const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
const numbersOf = (text: string): number[] => text.match(/-?\d[\d.e+-]*/g)!.map(Number);

test.each(['msh', 'msh22', 'msh22-binary'] as const)(
  '%s lists every node of a matched side with its original',
  async (format) => {
    const mesh = await meshOf(SECTOR, 'ring.0', 'ring.2');
    const numbers = numbersOf(/\$Periodic\n([^$]*)\$EndPeriodic/.exec(textOf(await writeMesh(format, mesh)))![1]);
    expect(numbers.splice(0, format === 'msh' ? 5 : 4).slice(0, 2)).toEqual([1, 1]);
    const [a, c, , x, b, d, , y] = numbers.splice(0, 16);
    const [count, ...nodes] = numbers;
    expect([count, nodes.length]).toEqual([2 * mesh.matching!.pairs[0].lines.length + 1, 2 * count]);
    const at = (tag: number): Point => [mesh.points[2 * tag - 2], mesh.points[2 * tag - 1]];
    const map: Affine = [a, b, c, d, x, y];
    for (let i = 0; i < count; i++)
      expect(distance(applyAffine(map, at(nodes[2 * i + 1])), at(nodes[2 * i]))).toBeLessThan(1e-12);
  },
);

test("OpenFOAM's cyclic faces come in one order, and start at matching points", async () => {
  const files = polyMeshFiles(await meshOf(SECTOR, 'ring.0', 'ring.2'), [], () => {});
  const read = (name: string): string => textOf(files[`constant/polyMesh/${name}`] as Uint8Array);
  const rowsOf = (name: string): number[][] =>
    [...read(name).matchAll(/\(([^()\n]+)\)/g)].map(([, row]) => numbersOf(row));
  const [points, faces] = [rowsOf('points'), rowsOf('faces')];
  const [own, other] = [
    ['ring_0', 'ring_2'],
    ['ring_2', 'ring_0'],
  ].map(([name, neighbour]) => {
    const entries = new RegExp(`${name}\\s*\\{([^}]*)`).exec(read('boundary'))![1].replace(/\s+/g, ' ');
    expect(entries).toMatch(new RegExp(`type cyclic;.*neighbourPatch ${neighbour}; transform rotational`));
    const [count, start] = numbersOf(entries).slice(-2);
    return faces.slice(start, start + count).map((face) => face.map((point) => points[point]));
  });
  expect(own.length).toBeGreaterThan(1);
  own.forEach((face, index) =>
    face.forEach(([x, y, z], corner) => {
      const image = [...turn(60)([x, y]), z];
      expect(other[index][(4 - corner) % 4]).toEqual(image.map((part) => expect.closeTo(part, 12)));
    }),
  );
});

test('SU2 gets a marker for each side of a pair, and the line for its configuration', async () => {
  const mesh = await meshOf(CELL, 'cell.right', 'cell.left', { groups: { sides: ['cell.left', 'cell.right'] } });
  const notes: string[] = [];
  const text = textOf(await writeMesh('su2', mesh, [], { onNote: (note) => notes.push(note) }));
  const setting = 'MARKER_PERIODIC= ( sides_periodic1, sides_periodic2, 0, 0, 0, 0, 0, 0, -1, 0, 0 )';
  expect(text.match(/(?<=MARKER_TAG= )sides.*/g)).toEqual(['sides_periodic1', 'sides_periodic2']);
  expect(text.endsWith(`% ${setting}\n`) && notes.at(-1)!.endsWith(setting)).toBe(true);
});
