import { describe, expect, test } from 'vitest';
import { tangentAt } from '../../kernel/geometry/curve.ts';
import type { Figure } from '../../kernel/geometry/figure.ts';
import { turnBetween, type Point } from '../../kernel/math/plane.ts';
import { areaOf, faultOf, outlineOf, samplesOf, sidesOf } from '../formats.testkit.ts';
import { airfoilSection } from './section.ts';

/** Half the thickness of a NACA 0012, with its blunt trailing edge. */
const half = (x: number): number =>
  0.6 * (0.2969 * Math.sqrt(x) - 0.126 * x - 0.3516 * x ** 2 + 0.2843 * x ** 3 - 0.1015 * x ** 4);
const EXACT_AREA = 1.2 * ((2 * 0.2969) / 3 - 0.126 / 2 - 0.3516 / 3 + 0.2843 / 4 - 0.1015 / 5);

const COSINE = Array.from({ length: 31 }, (_, i) => (1 - Math.cos((Math.PI * i) / 30)) / 2);
const CLASSIC = [0, 1.25, 2.5, 5, 7.5, 10, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90, 95, 100].map((x) => x / 100);

const surface = (stations: number[], height: (x: number) => number): Point[] => stations.map((x) => [x, height(x)]);
const loopOf = (stations: number[], upper: (x: number) => number, lower = (x: number) => -upper(x)): Point[] => [
  ...surface(stations, upper).toReversed(),
  ...surface(stations, lower).slice(1),
];
const table = (points: Point[]): string => points.map(([x, y]) => `${x.toFixed(7)} ${y.toFixed(7)}\n`).join('');

const LOOP = loopOf(COSINE, half);
const SELIG = table(LOOP);
const [UPPER, LOWER] = [table(surface(COSINE, half)), table(surface(COSINE, (x) => 0 - half(x)))];

function turnAtNose({ strokes }: Figure): number {
  const [upper, lower] = ['upper', 'lower'].map((side) => strokes.find((stroke) => stroke.side === side)!);
  return Math.abs(turnBetween(tangentAt(upper.curve, upper.to), tangentAt(lower.curve, lower.from)));
}

describe('layouts', () => {
  test.each([
    ['a title', `NACA 0012\n${SELIG}`],
    ['a title of digits', `0012\n${SELIG}`],
    ['a count', `NACA 0012\n61\n${SELIG}`],
    ['grid bounds', `NACA 0012\n-2.0 3.0 -2.5 3.5\n${SELIG}`],
    ['closing remarks', `${SELIG}\nFrom a report of 1933, table 4\n`],
    ['the other direction', table(LOOP.toReversed())],
    ['repeated points', table(LOOP.flatMap((point) => [point, point]))],
    ['Lednicer', `NACA 0012\n31. 31.\n\n${UPPER}\n${LOWER}`],
    ['Lednicer with the lower surface first', `31 31\n${LOWER}${UPPER}`],
    ['two surfaces under headings', `Upper surface\n${UPPER}Lower surface\n${LOWER}`],
    ['commas', `x,y\n${SELIG.replaceAll(' ', ',')}`],
    ['semicolons and decimal commas', SELIG.replaceAll(' ', ';').replaceAll('.', ',')],
    ['Fortran exponents', SELIG.replace(/\d(?=\s)/g, '$&D+00')],
    ['columns that run together', SELIG.replaceAll(' -0.', '-.')],
    ['a column for z', SELIG.replaceAll('\n', ' 0\n')],
  ])('%s gives the same section', async (_, text) => {
    expect(await outlineOf(text)).toEqual(await outlineOf(SELIG));
  });

  test('keeps a chord in percent, even where the first point looks like two counts', async () => {
    const scaled = LOOP.map(([x, y]): Point => [100 * x, 100 * y + 3 - 100 * half(1)]);
    expect(areaOf(await outlineOf(table(scaled))) / EXACT_AREA).toBeCloseTo(1e4, -1);
  });

  test.each([
    ['a damaged number', `Title\n${SELIG.replace('0.5000000', '0.5OOOOOO')}`, 17, /x coordinate/],
    ['a damaged first point', `Title\n${SELIG.replace('0.0012600', '0.OO126')}`, 2, /y coordinate/],
    ['a spreadsheet error', SELIG.replace('1.0000000', '#DIV/0!'), 1, /x coordinate/],
    ['a lone number', `${SELIG}1.0\n`, 62, /line ends/],
    ['counts that are wrong', `Title\n31 33\n${UPPER}${LOWER}`, 2, /62 points follow/],
    ['a missing surface', table(LOOP.slice(0, 36)), 36, /cut short/],
    ['a second element', `${SELIG}999.0 999.0\n${SELIG}`, 62, /second element/],
  ])('names the line of %s', async (_, text, line, reason) => {
    const fault = await faultOf(() => outlineOf(text, 'wing.dat'));
    expect(fault.place).toEqual({ file: 'wing.dat', line });
    expect(fault.reason).toMatch(reason);
  });
});

describe('sections', () => {
  test('follow the true shape, and close a blunt edge by a straight base', () => {
    const figure = airfoilSection(LOOP);
    expect(sidesOf(figure)).toEqual(['upper', 'lower', 'base']);
    expect(figure.strokes[2].curve).toEqual({ kind: 'line', from: LOOP.at(-1), to: LOOP[0] });
    expect(areaOf(figure) / EXACT_AREA).toBeCloseTo(1, 4);
    expect(samplesOf(figure, 'upper').every(([, y]) => y >= 0)).toBe(true);
  });

  test('have no base where the ends meet to rounding', () => {
    const closed = loopOf(COSINE, (x) => half(x) - x * half(1) + 1e-17 * x);
    expect(sidesOf(airfoilSection(closed))).toEqual(['upper', 'lower']);
  });

  test('name a base that the file closes itself, wherever it starts', () => {
    const fromMiddle: Point[] = [[1, 0], ...LOOP, [1, 0]];
    const fromNose = [...LOOP.slice(30), ...LOOP.slice(0, 31)];
    for (const loop of [[...LOOP, LOOP[0]], fromMiddle, fromNose])
      expect(sidesOf(airfoilSection(loop)).toSorted((a, b) => a!.localeCompare(b!))).toEqual([
        'base',
        'lower',
        'upper',
      ]);
  });

  test.each([0.5, 1, 2])('keep a coarsely tabulated nose round, at %d times the thickness', (factor) => {
    const figure = airfoilSection(loopOf(CLASSIC, (x) => factor * half(x)));
    expect(turnAtNose(figure)).toBeLessThan(1e-9);
    expect(Math.abs(areaOf(figure) / (factor * EXACT_AREA) - 1)).toBeLessThan(2e-3);
    expect(Math.min(...samplesOf(figure).map(([x]) => x))).toBeGreaterThan(-1e-6);
  });

  test('keep a sharp nose sharp', () => {
    for (const thickness of [0.1, 1.2])
      expect(turnAtNose(airfoilSection(loopOf(CLASSIC, (x) => thickness * x * (1 - x))))).toBeGreaterThan(1);
  });

  test('are smooth all round where there is no corner', () => {
    const circle = Array.from({ length: 25 }, (_, i): Point => [
      Math.cos((i * Math.PI) / 12),
      Math.sin((i * Math.PI) / 12),
    ]);
    expect(areaOf(airfoilSection(circle))).toBeCloseTo(Math.PI, 3);
  });

  test('break at a cove', () => {
    const front = LOOP.slice(0, 50);
    const [x] = front.at(-1)!;
    const figure = airfoilSection([...front, [x, 0], [1, 0]]);
    expect(figure.strokes.map(({ curve }) => curve.kind)).toEqual(['nurbs', 'nurbs', 'line', 'line', 'line']);
    expect(sidesOf(figure)).toEqual(['upper', 'lower', 'lower', 'lower', 'base']);
  });

  test('do not bulge on a flat bottom given by its ends', () => {
    const front = loopOf(COSINE, half).slice(0, 35);
    const [, y] = front.at(-1)!;
    const lowest = Math.min(...samplesOf(airfoilSection([...front, [1, y]])).map((point) => point[1]));
    expect(y - lowest).toBeLessThan(0.01);
  });

  test('do not cross at a thin trailing edge', () => {
    const stations = [0, 0.01, 0.05, 0.2, 0.4, 0.6, 0.8, 0.9, 1];
    const heights = [0, 0.015, 0.035, 0.06, 0.06, 0.04, 0.008, 0.0005, 0];
    const figure = airfoilSection(loopOf(stations, (x) => heights[stations.indexOf(x)]));
    expect(Math.min(...samplesOf(figure, 'upper').map(([, y]) => y))).toBeGreaterThanOrEqual(0);
  });
});
