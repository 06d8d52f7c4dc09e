import { expect, test } from 'vitest';
import { areaOf, faultOf, outlineOf, sidesOf } from './formats.testkit.ts';

const POINTS = '5 2 0 0\n1 0 0\n2 2.5 0\n3 2.5 1\n4 0 1\n5 0.5 0.5\n';
const SEGMENTS = '4 0\n1 1 2\n2 2 3\n3 3 4\n4 4 1\n';
const PLATE = `${POINTS}${SEGMENTS}0\n`;

test('names sides by segment number, and keeps a loose point', async () => {
  const figure = await outlineOf(PLATE);
  expect(sidesOf(figure)).toEqual(['1', '2', '3', '4']);
  expect(areaOf(figure)).toBeCloseTo(2.5, 9);
  expect(figure.points).toEqual([[0.5, 0.5]]);
});

test('reads sparse numbers, attributes, markers, seeds and a segment without length', async () => {
  const points = '4 2 1 1\n0 0 0 9.5 1\n10 4 0 9.5 1\n7 0 4 9.5 1\n30 0 0 9.5 1\n';
  const rest = '4 1\n0 0 10 5\n1 10 7 5\n2 7 30 -6\n3 30 0 8\n1\n0 1 1\n1\n0 2 0.5 12 0.01\n';
  const figure = await outlineOf(points + rest);
  expect(sidesOf(figure)).toEqual(['5', '5', '-6']);
  expect(figure.fill).toEqual({ rule: 'seeds', holes: [[1, 1]], regions: [{ name: 'region12', point: [2, 0.5] }] });
  expect(figure.points).toEqual([]);
});

test.each([
  ['CRLF and a byte-order mark', `\uFEFF${PLATE.replaceAll('\n', '\r\n')}`],
  ['tabs, blank lines and comments', PLATE.replaceAll(' ', '\t').replaceAll('\n', ' # why\n\n')],
  ['a title', `A plate\n${PLATE}`],
  ['commas between the numbers', PLATE.replaceAll(' ', ',')],
  ['decimal commas', PLATE.replaceAll('.', ',')],
  ['Fortran exponents', PLATE.replaceAll('2.5', '0.25D+01')],
  ['short headers and no count of holes', (POINTS + SEGMENTS).replace('5 2 0 0', '5').replace('\n4 0\n', '\n4\n')],
])('%s change nothing', async (_, text) => {
  expect(await outlineOf(text)).toEqual(await outlineOf(PLATE));
});

test('takes its points from the .node file beside it', async () => {
  const text = `0 2 0 0\n${SEGMENTS}0\n`;
  const read = (node?: string): Promise<unknown> => outlineOf(text, 'a/b.1.poly', node ? { 'a/b.1.node': node } : {});
  expect(await read(POINTS)).toEqual(await outlineOf(PLATE));
  expect((await faultOf(read)).reason).toMatch(/a\/b\.1\.node/);
  expect((await faultOf(() => read(POINTS.replace('2.5 1', '2.5 l')))).place).toEqual({ file: 'a/b.1.node', line: 4 });
});

test.each([
  ['a bad number', PLATE.replace('2.5 1', '2.5 1o'), 4, /found "1o"/],
  ['an unknown point', PLATE.replace('3 3 4', '3 3 9'), 10, /point 9/],
  ['a repeated number', PLATE.replace('4 0 1', '3 0 1'), 5, /second point/],
  ['too low a count', PLATE.replace('5 2 0 0', '4 2 0 0'), 6, /count of segments/],
  ['too high a count', PLATE.replace('5 2 0 0', '6 2 0 0'), 7, /fewer than three/],
  ['a count beyond any memory', `${POINTS}4000000000 0\n1 1 2\n`, 7, /ends after 1 of/],
  ['points in space', PLATE.replace('5 2 0 0', '5 3 0 0'), 1, /3 coordinates/],
  ['no segments', `${POINTS}0 0\n0\n`, 7, /nothing is enclosed/],
])('names the line of %s', async (_, text, line, reason) => {
  const fault = await faultOf(() => outlineOf(text, 'plate.poly'));
  expect(fault.place).toEqual({ file: 'plate.poly', line });
  expect(fault.reason).toMatch(reason);
});
