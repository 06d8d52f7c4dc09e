import { expect, test } from 'vitest';
import { canCarry, MOST_CARRIED_MEGABYTES } from '../store/loading.ts';
import { meshAmong } from './meshFiles.ts';

const among = (files: Record<string, string>) => {
  const found = meshAmong(new Map(Object.entries(files).map(([name, text]) => [name, new TextEncoder().encode(text)])));
  return found && { ...found, files: [...found.files.keys()] };
};
const GMSH = '$MeshFormat\n2.2 0 8\n$EndMeshFormat\n';

test('a mesh is known by its content, and a second one is named but left', () => {
  expect(among({ 'part.txt': GMSH, 'b.msh': GMSH })).toMatchObject({
    path: 'part.txt',
    files: ['part.txt'],
    others: ['b.msh'],
  });
});

test('a deck is opened before the files that it includes', () => {
  const found = among({ 'nodes.inp': '*NODE\n1, 0, 0\n', 'main.inp': '*HEADING\n*INCLUDE, INPUT=sub/Nodes.inp\n' });
  expect(found).toMatchObject({ path: 'main.inp', files: ['nodes.inp', 'main.inp'], others: [] });
});

test('an outline with its nodes is no mesh, but with its cells it is', () => {
  const outline = { 'a.node': '3 2 0 0\n1 0 0\n2 1 0\n3 0 1\n', 'a.poly': '0 2 0 0\n3 0\n1 1 2\n2 2 3\n3 3 1\n0\n' };
  expect(among(outline)).toBeUndefined();
  expect(among({ 'wing.dat': 'Wing\n1 0\n0.5 0.1\n0 0\n0.5 -0.1\n1 0\n' })).toBeUndefined();
  expect(among({ ...outline, 'a.ele': '1 3 0\n1 1 2 3\n' })?.path).toBe('a.ele');
});

test('an OpenFOAM case is opened at its constant mesh', () => {
  const found = among({ 'pipe/1/polyMesh/faces': '', 'pipe/constant/polyMesh/faces.gz': '' });
  expect(found).toMatchObject({ path: 'pipe/constant/polyMesh', title: 'pipe' });
});

test('a mesh is carried up to the stated size', () => {
  const carries = (extra: number): boolean =>
    canCarry({
      study: { version: 1, steps: [{ type: 'load', path: 'a' }] },
      files: new Map([['a', new Uint8Array(MOST_CARRIED_MEGABYTES * 2 ** 20 + extra)]]),
    });
  expect([carries(0), carries(1)]).toEqual([true, false]);
});
