import { expect, test } from 'vitest';
import { inspectMesh, readMesh, type InspectOptions } from '../index.ts';
import { squareOfQuads } from './report/report.testkit.ts';

test('reads a mesh with a companion, by its path', async () => {
  const files: Record<string, string> = { 'in/a.node': '3 2 0 0\n1 0 0\n2 2 0\n3 0 1\n' };
  const readFile = (path: string): Uint8Array | undefined => (path in files ? Buffer.from(files[path]) : undefined);
  const { mesh } = await readMesh(Buffer.from('1 3 0\n1 1 2 3\n'), 'in/a.ele', { readFile });
  expect(await inspectMesh(mesh)).toMatchObject({ nodes: 3, cells: { triangle: 1 }, measure: 1, inverted: 0 });
});

test('tells of progress, and stops at the first after an abort', async () => {
  const bytes = Buffer.from(squareOfQuads(300));
  const { mesh } = await readMesh(bytes, 'a.su2');
  for (const work of [
    (options: InspectOptions) => readMesh(bytes, 'a.su2', options),
    inspectMesh.bind(undefined, mesh),
  ]) {
    const controller = new AbortController();
    let calls = 0;
    const onProgress = (): void => controller.abort(new Error(`after ${++calls}`));
    await expect(work({ onProgress, signal: controller.signal })).rejects.toThrow('after 1');
    expect(calls).toBe(1);
  }
});

test('refuses what a caller without types may pass', async () => {
  const { mesh } = await readMesh(Buffer.from(squareOfQuads(1)), 'a.su2');
  await expect(readMesh('text' as never, 'a.su2')).rejects.toThrow('Uint8Array');
  await expect(inspectMesh(mesh, { preset: 'flo' as never })).rejects.toThrow('Did you mean "flow"?');
  await expect(inspectMesh(mesh, { measures: ['toString' as never] })).rejects.toThrow('not a measure');
});
