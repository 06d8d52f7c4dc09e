import { describe, expect, it } from 'vitest';
import { finish } from '../../kernel/base/work.ts';
import { cellCount, nodeCount, type Mesh } from '../../kernel/mesh/mesh.ts';
import { flawsOf } from '../../kernel/quality/flaws/flaws.testkit.ts';
import { inspectMesh } from '../../kernel/quality/inspect.ts';
import { measureCells, MEASURES, type MeasureName } from '../../kernel/quality/measures.ts';
import { readFiles } from '../reading/reading.testkit.ts';
import { findingsOf, verdictOf } from '../report/findings.ts';
import { judgeGate, parseGate, type GateResult } from '../report/gates.ts';
import { mended, written } from './decks.testkit.ts';

/** Nodes count from 1, and elements too, through all types. */
function deck(points: string, ...sets: [type: string, cells: string][]): { 'a.inp': string } {
  let element = 0;
  const nodes = points.split(' ').map((point, i) => `${i + 1},${point}\n`);
  const elements = sets.map(([type, cells]) => {
    const lines = cells.split(' ').map((cell) => `${++element},${cell}\n`);
    return `*ELEMENT,TYPE=${type}\n${lines.join('')}`;
  });
  return { 'a.inp': `*NODE\n${nodes.join('')}${elements.join('')}` };
}

const meshIn = async (files: Record<string, string>): Promise<Mesh> => (await readFiles(files)).mesh;
const judged = (mesh: Mesh, gate: string): GateResult => judgeGate(mesh, finish(inspectMesh(mesh)), parseGate(gate));
const cellsOf = (mesh: Mesh): number[] => Array.from(mesh.blocks[0].nodes, (node) => mesh.origin!.nodeNumbers[node]);

const STRIP = '0,0 1,0 2,0 3,0 0,1 1,1 2,1 3,1';
const BENT = '0,0,0 1,0,0 2,0,0 3,0,1 0,1,0 1,1,0 2,1,0 3,1,1';
const [UP, DOWN] = ['1,2,6,5 2,3,7,6 3,4,8,7', '1,5,6,2 2,6,7,3 3,7,8,4'];
const listOf = (cells: string): number[] => cells.split(/[ ,]/).map(Number);
const GRIDS = 'GRID,1,,0.,0.,0.\nGRID,2,,1.,0.,0.\nGRID,3,,1.,1.,0.\nGRID,4,,0.,1.,0.\n';

describe('shells beside solids', () => {
  const POINTS = '0,0,0 1,0,0 0,1,0 0,0,1 5,0,0 6,0,0 7,0,0 5,1,0 6,1,0 5.9,0.2,0';

  it('are checked for their shapes, with places', async () => {
    const mesh = await meshIn(deck(POINTS, ['C3D4', '1,2,3,4'], ['S3', '5,6,7'], ['S4', '5,6,8,9 5,6,9,10']));
    const { flaws } = findingsOf(mesh, finish(inspectMesh(mesh)));
    expect(flaws.map(({ kind, places }) => [kind, places.map(({ cells }) => cells)])).toEqual([
      ['inverted', [[4]]],
      ['degenerate', [[2], [3]]],
    ]);
    expect(flaws[1].places[0]).toMatchObject({ center: [6, 0, 0], nodes: [5, 6, 7] });
    expect(judged(mesh, 'errors == 0')).toMatchObject({ holds: false, value: 3 });
  });

  it('are said to be left out of the measures, as the faces of a surface are not', async () => {
    const text = deck(POINTS, ['C3D4', '1,2,3,4'], ['S4', '5,6,9,8'], ['B31', '7,10'])['a.inp'];
    const mesh = await meshIn({ 'a.inp': `${text}*SURFACE,NAME=top\n1,S1\n` });
    const sentence = 'The measures leave out 2 elements (S4, B31).';
    expect(flawsOf(mesh)).toEqual({});
    expect(judged(mesh, 'scaledJacobian >= 0.2').text).toContain(sentence);
    expect(verdictOf(findingsOf(mesh, finish(inspectMesh(mesh)))).text).toContain(sentence);
  });
});

describe('overlays', () => {
  it('are a note and stay as they are, whichever way they face', async () => {
    const files = deck(BENT, ['S4', UP], ['M3D4', '1,2,6,5 2,6,7,3']);
    const { overlays, duplicateCells, mixedOrientation } = flawsOf(await meshIn(files));
    expect([overlays, duplicateCells, mixedOrientation]).toEqual([2, undefined, undefined]);
    expect((await written('inp', await mended(files))).text).toBe(files['a.inp']);
  });

  it('do not hide a shell that disagrees', async () => {
    const mesh = await mended(deck(BENT, ['S4', '1,2,6,5 2,6,7,3 3,4,8,7'], ['M3D4', UP]));
    expect(cellsOf(mesh)).toEqual(listOf(`${UP} ${UP}`));
  });

  it('lose their own duplicates, whose sets pass to the twin of the same type', async () => {
    const text = deck(BENT, ['S4', '3,4,8,7 4,8,7,3'], ['M3D4', '3,4,8,7 3,4,8,7'])['a.inp'];
    const mesh = await mended({ 'a.inp': `${text}*ELSET,ELSET=loaded\n2\n` });
    expect([...mesh.blocks[0].numbers!]).toEqual([1, 3]);
    expect(Array.from(mesh.blocks[0].types!, (type) => mesh.origin!.elementTypes![type].name)).toEqual(['S4', 'M3D4']);
    expect((await written('inp', mesh)).text).toMatch(/ELSET=loaded\n1\b/);
  });

  it("go by Nastran's properties", async () => {
    const mesh = await mended({ 'a.bdf': `${GRIDS}CQUAD4,1,1,1,2,3,4\nCQUAD4,2,2,1,2,3,4\nCQUAD4,3,2,1,2,3,4\n` });
    expect([...mesh.blocks[0].numbers!]).toEqual([1, 2]);
  });
});

describe('interfaces', () => {
  const plane = (y: number, cohesive: string): { 'a.inp': string } =>
    deck(`0,0 1,0 1,1 0,1 0,${y} 1,${y} 1,2 0,2`, ['CPS4', '1,2,3,4 5,6,7,8'], ['COH2D4', cohesive]);
  const layers = [0, 1, 1, 2].map((z) => `0,0,${z} 1,0,${z} 1,1,${z} 0,1,${z}`).join(' ');
  const solid = deck(layers, ['C3D8', '1,2,3,4,5,6,7,8 9,10,11,12,13,14,15,16'], ['GK3D8', '5,6,7,8,9,10,11,12']);

  it.each([
    ['without thickness', plane(1, '4,3,6,5')],
    ['listed the other way', plane(1, '3,4,5,6')],
    ['crossed by rounding', plane(0.999999, '4,3,6,5')],
    ['between solids', solid],
  ])('%s are no error, have no measures, and are not mended', async (_, files) => {
    const mesh = await meshIn(files);
    expect(judged(mesh, 'errors == 0').holds).toBe(true);
    for (const name of Object.keys(MEASURES) as MeasureName[]) expect(measureCells(mesh, name)[2]).toBeNaN();
    expect([...measureCells(mesh, 'sizeJump')]).toEqual([NaN, NaN, NaN]);
    const { holds, text } = judged(mesh, 'scaledJacobian >= 0.9');
    expect([holds, text]).toEqual([true, expect.stringContaining('leave out 1 element')]);
    expect((await written('inp', await mended(files))).text).toBe(files['a.inp']);
  });

  it('are inverted where their sides have crossed', async () => {
    expect(flawsOf(await meshIn(plane(1.2, '5,6,3,4'))).inverted).toBe(1);
  });

  it('take no other node into theirs', async () => {
    const mesh = await mended(deck('0,0 1,0 1,1 0,1 0,1 1,1 1,1.1 0,1.1', ['CPS4', '1,2,3,4'], ['GKPS4', '5,6,7,8']));
    expect([nodeCount(mesh), cellCount(mesh)]).toEqual([8, 2]);
  });
});

describe('orienting a deck', () => {
  it('leaves clockwise shells, and turns clockwise plane solids', async () => {
    expect(cellsOf(await mended(deck(STRIP, ['S4R', DOWN])))).toEqual(listOf(DOWN));
    expect(cellsOf(await mended(deck(STRIP, ['CPS4', DOWN])))).toEqual(listOf(UP));
    expect(cellsOf(await mended({ 'a.bdf': `${GRIDS}CQUAD4,1,1,1,4,3,2\n` }))).toEqual([1, 4, 3, 2]);
    expect(cellsOf(await mended({ 'a.bdf': `${GRIDS}CPLSTN4,1,1,1,4,3,2\n` }))).toEqual([1, 2, 3, 4]);
  });

  it('turns the one shell that disagrees', async () => {
    const files = deck(STRIP, ['S4', '1,2,6,5 2,6,7,3 3,7,8,4']);
    expect(flawsOf(await meshIn(files))).toEqual({ inverted: 1 });
    expect(cellsOf(await mended(files))).toEqual(listOf(DOWN));
  });

  it('finds no fault with flat sheets that face opposite ways', async () => {
    const mesh = await meshIn(deck(STRIP, ['S4', '1,2,6,5 3,7,8,4']));
    expect(flawsOf(mesh)).toEqual({});
    expect([...measureCells(mesh, 'scaledJacobian')]).toEqual([1, 1]);
  });

  it('leaves a closed shell that faces inward', async () => {
    const inward = '1,2,3 1,4,2 2,4,3 1,3,4';
    expect(cellsOf(await mended(deck('0,0,0 1,0,0 0,1,0 0,0,1', ['S3', inward])))).toEqual(listOf(inward));
  });
});
