import fc from 'fast-check';
import { expect, test } from 'vitest';
import { box, circle, dxf, line, lines, modelIn } from '../formats/drawing/drawing.testkit.ts';
import { bytesOf } from '../formats/formats.testkit.ts';
import { exactArea } from '../kernel/geometry/models.testkit.ts';
import { readDrawing, writeDrawing } from './drawings.ts';
import { modelOfStudy } from './drawnModel.ts';
import type { Study, WrittenShape } from './schema.ts';

const FORMATS = ['dxf', 'svg'] as const;
const studyOf = (geometry: WrittenShape[], rest?: Partial<Study>): Study => ({
  version: 1,
  geometry,
  steps: [{ type: 'mesh' }],
  ...rest,
});
const areaOf = async (study: Study): Promise<number> => exactArea((await modelOfStudy(study)).model);

test('outlines become the simplest shapes, from the outside in, and layers their names and groups', async () => {
  const holes = [20, 40].flatMap((x) => circle(x, 20, 5, 8, 'bolts'));
  const slot = [...lines([60, 10], [80, 10], [70, 30]), ...line([70, 30], [60, 10], 8, 'load')];
  const text = dxf([...circle(20, 20, 2, 8, 'pin'), ...holes, ...slot, ...box(0, 0, 100, 50)], {
    HEADER: [9, '$INSUNITS', 70, 4],
  });
  const { study } = await readDrawing(bytesOf(text), 'parts/plate.dxf');
  expect(study).toMatchObject({
    title: 'plate',
    units: 'mm',
    groups: { bolts: ['hole', 'hole2'], load: ['hole3.load'] },
  });
  expect(study.geometry).toMatchObject([
    { name: 'part', type: 'rectangle', from: [0, 0], to: [100, 50] },
    { name: 'hole', type: 'circle', mode: 'subtract', center: [20, 20], radius: 5 },
    { name: 'hole2', type: 'circle', mode: 'subtract' },
    { name: 'hole3', type: 'path', mode: 'subtract' },
    { name: 'pin', type: 'circle' },
  ]);
  expect(await areaOf(study)).toBeCloseTo(4800 - 46 * Math.PI, 6);
});

test('an outline with a gap becomes a guide, and the gap is given', async () => {
  const text = dxf([...box(0, 0, 100, 50), ...lines([15, 10], [10, 10], [10, 20], [20, 20], [20, 10], [16, 10])]);
  const { study, gaps } = await readDrawing(bytesOf(text), 'a.dxf');
  expect(gaps).toMatchObject([{ width: 1 }]);
  expect(study.geometry!.map(({ mode }) => mode)).toEqual([undefined, 'guide']);
});

test('hundreds of holes share a shape', async () => {
  const holes = Array.from({ length: 150 }, (_, i) => circle(1 + i, 1, 0.25)).flat();
  const { study } = await readDrawing(bytesOf(dxf([...box(0, 0, 151, 2), ...holes])), 'a.dxf');
  expect(study.geometry).toHaveLength(2);
  expect(await areaOf(study)).toBeCloseTo(302 - (150 * Math.PI) / 16, 6);
});

test('shapes fill as the file does, however its outlines nest, touch and cross', async () => {
  const whole = (most: number) => fc.integer({ min: 1, max: most });
  const property = fc.asyncProperty(
    fc.array(fc.tuple(whole(6), whole(6), whole(7)), { minLength: 1, maxLength: 5 }),
    async (disks) => {
      const text = dxf(disks.flatMap(([x, y, radius]) => circle(x, y, radius)));
      expect(await areaOf((await readDrawing(bytesOf(text), 'a.dxf')).study)).toBeCloseTo(
        (await modelIn(text)).area,
        5,
      );
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 25 });
});

// prettier-ignore
const PART = studyOf(
  [
    { name: 'plate', type: 'rectangle', from: [0, 0], to: [10, 6] },
    { name: 'bite', type: 'ellipse', center: [10, 6], radii: [3, 1], rotate: 30, about: [10, 6], mode: 'subtract' },
    { name: 'notch', type: 'circle', center: [5, 0], radius: 1, mode: 'subtract' },
    { name: 'eye', type: 'spline', points: [[1, 1], [3, 1], [2, 3]], mode: 'subtract' },
    { name: 'wing', type: 'naca', scale: 3, translate: [1, 5], mode: 'subtract' },
    { name: 'core', type: 'circle', center: [7, 3], radius: 1, mode: 'region' },
  ],
  { units: 'cm', groups: { 'Ø <wall>': 'plate.left' } },
);

test.each(FORMATS)('%s keeps the area, the regions, the names and the unit', async (format) => {
  const notes: string[] = [];
  const bytes = await writeDrawing(format, PART, { onNote: (text) => notes.push(text) });
  const [back, { model }] = [await modelIn(bytes, { units: 'mm' }), await modelOfStudy(PART)];
  expect(back.area / 100).toBeCloseTo(exactArea(model), 5);
  expect(back.faces).toHaveLength(2);
  expect(back.sides).toEqual(
    expect.arrayContaining(['plate.right', 'wing.upper', 'bite', 'core', format === 'svg' ? 'Ø <wall>' : 'Ø _wall_']),
  );
  expect(notes.join()).toMatch(/Airfoils by code/);
  expect(await areaOf((await readDrawing(bytes, 'a')).study)).toBeCloseTo(exactArea(model), 5);
});

test.each(FORMATS)('%s gives back a circle as a circle, and a crack as a line', async (format) => {
  const disk: WrittenShape = { type: 'circle', center: [1, 2], radius: 3 };
  // prettier-ignore
  const crack: WrittenShape = { type: 'polyline', points: [[0, 2], [2, 2]], mode: 'crack' };
  const { study } = await readDrawing(await writeDrawing(format, studyOf([disk, crack])), 'a');
  expect(study.geometry).toMatchObject([disk, { mode: 'region', segments: { length: 2 } }]);
});

test.each([
  ['dxf', '_a_J_0_'],
  ['svg', '<a^J 0"'],
] as const)('a name stays one piece of text in %s', async (format, name) => {
  const study = studyOf([{ name: 'disk', type: 'circle' }], { groups: { '<a^J\n0"': 'disk' } });
  const { layers } = await readDrawing(await writeDrawing(format, study), 'a');
  expect(layers).toMatchObject([{ name }]);
});
