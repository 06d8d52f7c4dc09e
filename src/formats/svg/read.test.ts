import { gzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { modelIn, svg } from '../drawing/drawing.testkit.ts';
import { bytesOf, faultOf } from '../formats.testkit.ts';
import { readOutline } from '../outlines.ts';

const { PI } = Math;
const SQUARE = '<rect width="10" height="10"/>';
const RINGS = 'M0 0h10v10h-10z M2 2h4v4h-4z';

// prettier-ignore
test.each<[string, string, number, number[]]>([
  ['y runs up, on the same page', '<polygon points="10,10 30,10 10-10"/>', 200, [10, 90, 30, 110]],
  ['a rounded rectangle', '<rect x="10%" width="20" height="10" rx="2"/>', 200 - (4 - PI) * 4, [10, 90, 30, 100]],
  ['a skewed ellipse', '<ellipse rx="4" ry="3" transform="translate(50 50) skewX(45)"/>', 12 * PI, [45, 47, 55, 53]],
  ['nested transforms', `<g transform="scale(2,1)"><g transform="rotate(90 10 10)">${SQUARE}</g></g>`, 200, [20, 90, 40, 100]],
  ['nonzero by default', `<path d="${RINGS}"/>`, 100, [0, 90, 10, 100]],
  ['an inherited even-odd', `<g style="fill-rule: evenodd"><path d="${RINGS}"/></g>`, 84, [0, 90, 10, 100]],
  ['a filled path that is not closed', '<path d="M0 0Q5 10 10 0"/>', 100 / 3, [0, 95, 10, 100]],
  ['overlapping shapes unite', `${SQUARE}<rect x="5" width="10" height="10" fill="red"/>`, 150, [0, 90, 15, 100]],
  ['white erases, but is no part', `<rect width="99" height="99" fill="#FFF"/>${SQUARE}<circle cx="5" cy="5" r="2" fill="white"/>`, 100 - 4 * PI, [0, 90, 10, 100]],
  ['white alone is the drawing', `<g fill="white">${SQUARE}</g>`, 100, [0, 90, 10, 100]],
  ['bare lines are chained', '<g fill="none" stroke="red"><polyline points="0 0 10 0 10 10"/><line x2="10" y2="10"/><circle cx="7" cy="3" r="1"/></g>', 50 - PI, [0, 90, 10, 100]],
  ['a style sheet', `<style><![CDATA[ /* a > b */ rect{fill:red} g > .off, #gone{display:none} ]]></style><g><circle class="x off" r="50"/></g><circle id="gone" r="60"/>${SQUARE}`, 100, [0, 90, 10, 100]],
  ['use, and what is only defined', '<defs><circle id="c" r="1"/></defs><use href="#c" x="5" y="5"/><use xlink:href="#c" x="5" transform="scale(2)"/>', 5 * PI, [4, 94, 12, 102]],
  ['a symbol fitted into its place', `<symbol id="s" viewBox="0 0 10 10">${SQUARE}</symbol><use href="#s" width="40" height="20"/>`, 400, [10, 80, 30, 100]],
])('%s', async (_, body, area, bounds) => {
  const model = await modelIn(svg(body));
  expect(model.area).toBeCloseTo(area, 6);
  model.box.forEach((value, i) => expect(value).toBeCloseTo(bounds[i], 0));
});

test('ids and labels name the sides and choose them, and the rest is listed', async () => {
  const text = svg(
    `<g id="layer1" inkscape:label="plate"><rect id="rect12" width="9" height="9"/></g><circle id="pin" cx="20" r="1"/><text>A</text>`,
  );
  expect(await modelIn(text)).toMatchObject({ sides: ['pin', 'plate'], told: 'Left out: 1 text.' });
  expect((await modelIn(text, { layers: ['pin'] })).area).toBeCloseTo(PI);
});

test('it is read in the units of its view box, and converted only from a page that is to scale', async () => {
  const page = (size: string): string => svg(SQUARE, `width="${size}" height="${size}" viewBox="0 0 10 10"`);
  expect((await modelIn(page('2cm'))).area).toBeCloseTo(100);
  expect((await modelIn(page('2cm'), { units: 'mm' })).area).toBeCloseTo(400);
  expect((await modelIn(page('200px'), { units: 'mm' })).area).toBeCloseTo(100);
});

test('a path that comes back beside its start gets no tiny side, but a thin wall keeps its end', async () => {
  const rounded = svg('<path d="M0 0h10v10H0L.004 0z"/>');
  expect(await modelIn(rounded)).toMatchObject({ edges: { length: 4 }, told: 'Healed 1 near miss of 0.004.' });
  expect((await modelIn(svg('<path d="M0 0h10v.004H0z"/>'))).area).toBeCloseTo(0.04, 9);
});

test('a gzipped file is known by its name', async () => {
  const bytes = gzipSync(bytesOf(svg(SQUARE)));
  expect((await readOutline(bytes, 'a.SVGZ', () => bytes)).strokes).toHaveLength(4);
});

test('entities of a document type are expanded', async () => {
  const head = '<?xml version="1.0"?>\n<!DOCTYPE svg [\n<!ENTITY st0 "fill-rule:evenodd;">\n]>\n';
  expect((await modelIn(head + svg(`<path style="&st0;" d="${RINGS}"/>`))).area).toBeCloseTo(84);
});

test.each<[string, RegExp]>([
  ['<path d="M0 0L1"/>', /path data/],
  ['<circle r="wide"/>', /"wide" is no length/],
  ['<g transform="twist(3)"/>', /is no transform/],
  ['<g id="a"><use href="#a"/></g>', /uses itself/],
  ['<g></a>', /closes no tag/],
])('%s is a fault at its line', async (body, reason) => {
  const fault = await faultOf(() => modelIn(svg(body)));
  expect(fault.reason).toMatch(reason);
  expect(fault.place).toEqual({ file: 'drawing', line: 2 });
});
