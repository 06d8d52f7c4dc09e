import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import type { FileFindings } from '../../workers/nodeFiles.ts';
import { squareOfQuads, threeTetrahedra } from '../formats/report/report.testkit.ts';
import { folder, meshwright, opened, put, read, start, workInFreshFolders } from './cli.testkit.ts';

workInFreshFolders();
beforeEach(() => {
  put('three.msh', threeTetrahedra());
  put('square.su2', squareOfQuads(4));
});

const findingsOf = (line: string): FileFindings =>
  JSON.parse(meshwright(`inspect ${line} --json`).stdout) as FileFindings;

describe('inspect', () => {
  test("prints one object of JSON, with the file's own numbers", () => {
    const found = findingsOf('three.msh --measure edgeRatio,scaledJacobian --preset flow');
    expect(found).toMatchObject({ nodes: 9, cells: { tetra: 3 }, groups: { steel: 3 }, inverted: 1, preset: 'flow' });
    expect(found.measure).toBeCloseTo(2.01 / 6, 12);
    expect(Object.keys(found.measures)).toEqual(['edgeRatio', 'scaledJacobian']);
    expect(found.measures.scaledJacobian!.worst.map(({ cell }) => cell)).toEqual([90, 80, 70]);
    expect(found.flaws).toMatchObject([{ kind: 'inverted', places: [{ cells: [90], center: [3.25, 0.25, 0.25] }] }]);
  });

  test('prints a summary, writes its files, and lets no control character through', () => {
    put('odd.msh', threeTetrahedra('\x1b[2J\u009b31m<b>'));
    const { status, stdout, stderr } = meshwright('inspect odd.msh --report a.html --csv a.csv');
    expect(status).toBe(0);
    expect(stdout).toMatch(/3 tetra[^]*Scaled Jacobian[^]*█[^]*inverted[^]*cell 90 at \(3\.25, 0\.25, 0\.25\)/);
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
    expect(read('a.html')).toContain('31m&#60;b&#62;');
    expect(read('a.csv').match(/^\d+/gm)).toEqual(['70', '80', '90']);
  });

  test('ends with 1 where a gate fails, names the offender, and still writes the report', () => {
    const gates = '--require "scaledJacobian >= 0.2" --require "cells == 3" --require inverted==0';
    const { status, stdout, stderr } = meshwright(`inspect three.msh ${gates} --json --report a.html`);
    expect(status).toBe(1);
    expect((JSON.parse(stdout) as FileFindings).gates.map(({ holds }) => holds)).toEqual([false, true, false]);
    expect(stderr).toMatch(/"scaledJacobian >= 0\.2" fails\. 2 of 3 cells fail.* cell 90 at \(3\.25, 0\.25, 0\.25\)/);
    expect(read('a.html')).toContain('2 gates fail');
    expect(meshwright('inspect square.su2 --require "smallestAngle > 89" --require "errors == 0"').status).toBe(0);
  });

  test.skipIf(process.platform === 'win32')('leaves no part of a file behind on Ctrl-C', async () => {
    put('large.su2', squareOfQuads(400));
    const before = readdirSync(folder);
    const child = start('inspect large.su2 --csv a.csv');
    await vi.waitUntil(() => readdirSync(folder).length > before.length, { timeout: 60_000, interval: 5 });
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([130, null]);
    expect(readdirSync(folder)).toEqual(before);
  });
});

describe('convert', () => {
  test('gzips, writes companions, and says what was lost', () => {
    expect(meshwright('convert three.msh a.mesh.gz').stderr).toContain('Wrote a.mesh.gz, a.sol.gz');
    expect(String(gunzipSync(readFileSync(join(folder, 'a.mesh.gz'))))).toMatch(/^MeshVersionFormatted/);
    expect(findingsOf('a.mesh.gz')).toMatchObject({ cells: { tetra: 3 }, fields: [{ location: 'node' }] });
    expect(meshwright('convert three.msh a.su2').stderr).toMatch(/note: a\.su2: .*field/);
  });

  test('takes .nas for Nastran', () => {
    expect(meshwright('convert three.msh a.nas').status).toBe(0);
    expect(findingsOf('a.nas')).toMatchObject({ format: 'nastran', cells: { tetra: 3 } });
  });

  test('mends on request only', () => {
    expect(meshwright('convert three.msh a.vtu').status).toBe(0);
    expect(meshwright('convert three.msh b.vtu --mend').status).toBe(0);
    expect(['a.vtu', 'b.vtu'].map((file) => findingsOf(file).inverted)).toEqual([1, 0]);
  });

  test('never replaces a file that the input takes in', () => {
    put('part.inp', '*NODE\n1,0,0\n2,1,0\n3,0,1\n*ELEMENT,TYPE=CPS3\n1,1,2,3\n');
    put('deck.inp', '*HEADING\nA deck\n*INCLUDE,INPUT=part.inp\n');
    const before = read('part.inp');
    expect(meshwright('convert deck.inp part.inp')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('it is the input'),
    });
    expect(read('part.inp')).toBe(before);
  });

  test('writes an OpenFOAM case, which is then read as a folder', async () => {
    expect(meshwright('convert square.su2 case --format openfoam').status).toBe(0);
    expect(findingsOf('case/')).toMatchObject({ nodes: 50, inverted: 0 });
    const { study, files } = await opened('case/');
    expect(study.steps).toEqual([{ type: 'load', path: 'case' }]);
    expect([...files.keys()]).toContain('case/constant/polyMesh/owner');
  });
});

test('run loads a mesh beside the study, writes it in any format, and spares it', () => {
  put('load.json', { version: 1, steps: [{ type: 'load', path: 'three.msh' }] });
  expect(meshwright('run load.json --out a.inp').status).toBe(0);
  expect(findingsOf('a.inp').cells).toEqual({ tetra: 3 });
  expect(meshwright('run load.json --out three.msh').status).toBe(2);
  expect(read('three.msh')).toBe(threeTetrahedra());
});

test('serve opens a mesh with its companions', async () => {
  meshwright('convert three.msh a.mesh');
  const { study, files } = await opened('a.mesh');
  expect(study.steps).toEqual([{ type: 'load', path: 'a.mesh' }]);
  expect([...files.keys()]).toEqual(['a.mesh', 'a.sol']);
});

test.each([
  ['inspect missing.msh', 'missing.msh: The file cannot be read'],
  ['inspect cut.msh --csv a.csv', /cut\.msh, line \d+/],
  ['inspect .', 'OpenFOAM'],
  ['inspect three.msh --require "scaledJacobain > 0"', 'Did you mean "scaledJacobian"?'],
  ['inspect three.msh --require "firstHeight > 0" --report a.html', 'cannot apply'],
  ['inspect three.msh --measure warpge', 'Did you mean "warpage"?'],
  ['inspect three.msh --preset cfd', 'structural, flow'],
  ['inspect --report square.su2 three.msh', 'ends in .html'],
  ['convert three.msh', 'OUT is missing'],
  ['convert three.msh ./three.msh', 'it is the input'],
  ['convert three.msh a.vtu --format msh22', 'ends in .msh'],
  ['convert cut.msh a.vtu', /cut\.msh, line \d+/],
])('refuses "%s", and writes nothing', (line, message) => {
  put('cut.msh', threeTetrahedra().slice(0, 150));
  const { status, stdout, stderr } = meshwright(line);
  expect(stderr).toMatch(message);
  expect([status, stdout, readdirSync(folder)]).toEqual([2, '', ['cut.msh', 'square.su2', 'three.msh']]);
});
