import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Fault } from '../kernel/base/fault.ts';
import { faultOf, outlineOf, samplesOf, sidesOf } from './formats.testkit.ts';
import { readOutline } from './outlines.ts';

const POLY = '3 2 0 0\n1 0 0\n2 1 0\n3 0 1\n3 1\n1 1 2 7\n2 2 3 7\n3 3 1 7\n1\n1 2 2\n';
const AIRFOIL = 'Lens\n1.0 0.0\n0.7 0.04\n0.3 0.04\n0.0 0.0\n0.3 -0.04\n0.7 -0.04\n1.0 0.0\n';

test('goes by content, not by name', async () => {
  expect(sidesOf(await outlineOf(POLY, 'a.dat'))).toEqual(['7', '7', '7']);
  expect(sidesOf(await outlineOf(AIRFOIL, 'a.poly'))).toEqual(['upper', 'lower']);
});

test.each([
  ['  0\r\nSECTION\r\n  2\r\nHEADER\r\n', /DXF file ends/],
  ['<?xml version="1.0"?>\n<svg viewBox="0 0 1 1"/>', /no lines or curves/],
  ['AC1032\0\0', /DWG/],
  ['solid part\n facet normal 0 0 1\n', /STL/],
  ['$MeshFormat\n4.1 0 8\n', /Gmsh mesh/],
  ['# vtk DataFile Version 4.2\n', /VTK/],
  ['{ "version": 1 }', /JSON/],
  ['Dear reader,\n', /no outline in a known format/],
  ['', /empty/],
])('says what %j is', async (text, reason) => {
  const fault = await faultOf(() => outlineOf(text, 'offered'));
  expect(fault.reason).toMatch(reason);
  expect(fault.place.file).toBe('offered');
});

test('knows a binary STL by its length', async () => {
  const bytes = new Uint8Array(84 + 2 * 50);
  bytes[80] = 2;
  await expect(readOutline(bytes, 'part', () => bytes)).rejects.toThrow(/STL/);
});

test('a damaged file gives a finite figure or a fault', async () => {
  const noise = fc.string({ unit: fc.constantFrom(...'0123456789.-e, \n#x'.split('')), maxLength: 3 });
  const sample = fc.constantFrom([POLY, 'a.poly'], [AIRFOIL, 'a.dat']);
  const property = fc.asyncProperty(sample, fc.nat(80), fc.nat(30), noise, async ([text, name], at, length, put) => {
    const read = await outlineOf(text.slice(0, at) + put + text.slice(at + length), name).then(
      (figure) => samplesOf(figure).flat().every(Number.isFinite),
      (error: unknown) => error instanceof Fault,
    );
    expect(read).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 600 });
});
