import { expect, test } from 'vitest';
import { measureCells } from '../src/kernel/quality/measures.ts';
import type { Study } from '../src/study/schema.ts';
import { placeOfCell, reachAround } from './cellPlace.ts';
import { drawFrame } from './drawFrame.ts';
import { buffersOf } from './drawnFrame.ts';
import { gridMesh, lastFrameOf, layeredStudy } from './picture.testkit.ts';
import { thumbnailOf } from './thumbnail.ts';

const layered = await lastFrameOf(layeredStudy(3));
const total = (counts: readonly number[] = []): number => counts.reduce((sum, count) => sum + count, 0);

test('a frame has the measures that apply to it, each over the cells that it applies to', () => {
  const { statistics, mesh, picture, invalid } = layered;
  expect(total(statistics.jacobianRatio?.counts)).toBe(picture.cellCount);
  expect(total(statistics.firstHeight?.counts)).toBe(mesh.layering!.wallPipes);
  expect(statistics.firstHeight?.mean).toBeCloseTo(1, 1);
  expect(invalid).toHaveLength(0);
  const plain = drawFrame({ run: 0, step: 0, mesh: gridMesh([0, 1]), fields: [], notes: [] });
  expect(Object.keys(plain.statistics).join()).not.toMatch(/Jacobian|Height|wall/);
});

test('the cells that a curved wall alone folds are listed', async () => {
  const study = layeredStudy();
  const steps: Study['steps'] = [study.steps[0], { type: 'curve', method: 'boundary' }];
  const { invalid, mesh } = await lastFrameOf({ ...study, steps });
  expect(invalid).toHaveLength(mesh.layering!.wallPipes);
  const bounds = measureCells(mesh, 'jacobianRatio');
  expect(invalid.every((cell) => bounds[cell] <= 0)).toBe(true);
});

test('a frame that is sent again shares no buffer with its first sending', () => {
  const { run, step, report, mesh } = layered;
  const [first, second] = [0, 1].map(() => buffersOf(drawFrame({ run, step, report, mesh, fields: [], notes: [] })));
  expect([...first].filter((buffer) => second.has(buffer))).toEqual([]);
});

test('a visit to a stretched cell comes close enough to see its height', async () => {
  const { mesh, statistics } = await lastFrameOf(layeredStudy());
  const place = placeOfCell(mesh, statistics.firstHeight!.worst[0].cells[0]);
  expect(place.height / 1e-7).toBeCloseTo(1, 0);
  expect(reachAround(place)).toBeLessThan(1e-5);
});

test('the thumbnail of a far field shows its body, and every cell', async () => {
  const { corners, width } = await thumbnailOf(layeredStudy());
  expect(corners).toHaveLength(8 * layered.picture.cellCount);
  expect(width).toBeLessThan(3);
});
