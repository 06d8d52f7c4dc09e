import { expect, test } from 'vitest';
import { finish } from '../../base/work.ts';
import { meshOf } from '../cells.testkit.ts';
import { isSought, meshKindOf, type FlawName } from '../flawKinds.ts';
import { findFlaws } from './findFlaws.ts';
import { flawsOf, fromFile } from './flaws.testkit.ts';

// prettier-ignore
const POINTS = [[0, 0], [2, 0], [0, 2], [0.5, 0.5], [3, 0.5], [0.5, 3]];
// prettier-ignore
const triangle = [[0, 1, 2], [3, 4, 5]];

test('two cells that cross have one place', () => {
  const [flaw] = finish(findFlaws(meshOf(POINTS, { triangle })));
  expect(flaw).toMatchObject({ kind: 'selfIntersections', count: 2, spots: [{ cells: [0, 1] }] });
});

test("an OpenFOAM mesh's patch entries do not make it a deck", () => {
  const mesh = meshOf(POINTS, { triangle, line: [[0, 4]] });
  expect(flawsOf(fromFile(mesh, { format: 'openfoam', deck: [] })).strayMarkers).toBe(1);
});

test('the table of flaws says in which meshes each is found', () => {
  const inSpace = POINTS.map((point) => [...point, 0]);
  const meshes = [meshOf(POINTS, { triangle }), meshOf(inSpace, { triangle }), meshOf(POINTS, { line: [[0, 1]] })];
  expect(meshes.map(meshKindOf)).toEqual(['plane meshes', 'surfaces', 'lines']);
  for (const mesh of meshes) {
    const found = Object.keys(flawsOf(mesh)) as FlawName[];
    expect(found.filter((flaw) => isSought(flaw, meshKindOf(mesh)))).toEqual(found);
    expect(found.includes('freeEdges')).toBe(isSought('freeEdges', meshKindOf(mesh)));
  }
});
