import { describe, expect, it } from 'vitest';
import { expectStraightAndUpright, nodeSetNumbers, pointsOf } from '../decks/decks.testkit.ts';
import { writeMesh } from '../exports.ts';
import {
  cellTally,
  expectCutsNoticed,
  expectDamageSurvived,
  faultOfFiles,
  groupTally,
  readFiles,
  type Files,
} from '../reading/reading.testkit.ts';

const SQUARE = {
  'a.1.ele': '2 3 2\n0 0 1 2 0.5 7\n1 0 2 3 1.5 8\n',
  'a.1.node': '# a square\n4 2 1 1\n0 0 0 10 1\n1 1 0 11 1\n\n2 1 1 12 0 # inner\n3 0 1 13 2\n',
  'a.1.edge': '3 1\n0 0 1 4\n1 0 2 0\n2 2 3 -5\n',
};

describe("Triangle's and TetGen's files", () => {
  it.each(['ele', 'node', 'edge'])('opens from the .%s file, with attributes and markers', async (extension) => {
    const { mesh, fields, notes } = await readFiles({ [`a.1.${extension}`]: '', ...SQUARE });
    expect(groupTally(mesh)).toEqual({ 'region 7': 1, 'region 8': 1, 'marker 4': 1, 'marker -5': 1 });
    expect(nodeSetNumbers(mesh, 'marker 1')).toEqual([0, 1]);
    expect(fields.map(({ values }) => [...values])).toEqual([
      [10, 11, 12, 13],
      [0.5, 1.5],
    ]);
    expect(notes).toEqual(['Skipped: 1 edge without a marker.']);
  });

  it('finds a companion whose extension is in the other case', async () => {
    const { mesh } = await readFiles({ 'a.ELE': SQUARE['a.1.ele'], 'a.node': SQUARE['a.1.node'] });
    expect(cellTally(mesh)).toEqual({ triangle: 2 });
  });

  it('takes the segments from a .poly file that has no points', async () => {
    const { 'a.1.edge': segments, ...rest } = SQUARE;
    expect(cellTally((await readFiles({ ...rest, 'a.1.poly': `0 2 0 1\n${segments}0\n` })).mesh)).toEqual({
      triangle: 2,
      line: 2,
    });
  });

  it.each(['34 14 12 23 24 13', '12 23 13 14 24 34'])('reads quadratic tetrahedra with the edges %s', async (edges) => {
    const nodes = pointsOf('tetra', edges).map((point, i) => `${i + 1} ${point.join(' ')}\n`);
    const { mesh } = await readFiles({
      'a.ele': '1 10 0\n1 1 2 3 4 5 6 7 8 9 10\n',
      'a.node': `10 3 0 0\n${nodes.join('')}`,
    });
    expect(cellTally(mesh)).toEqual({ tetra10: 1 });
    expectStraightAndUpright(mesh);
  });

  it('writes quadratic triangles with each middle opposite its corner', async () => {
    const { mesh } = await readFiles({
      'a.inp': '*NODE\n1,0,0\n2,2,0\n3,0,2\n4,1,0\n5,1,1\n6,0,1\n*ELEMENT,TYPE=CPS6\n1,1,2,3,4,5,6\n',
    });
    expect(new TextDecoder().decode(await writeMesh('ele', mesh))).toContain('1 6 0\n1 1 2 3 5 6 4\n');
  });

  it('keeps regions, markers and attributes when it writes', async () => {
    const { mesh, fields } = await readFiles(SQUARE);
    const others: Files = {};
    const cells = await writeMesh('ele', mesh, fields, {
      onCompanion: (extension, bytes) => (others[`b${extension}`] = bytes),
    });
    const again = await readFiles({ 'b.ele': cells, ...others });
    expect([again.mesh.points, again.mesh.groups, again.fields]).toEqual([mesh.points, mesh.groups, fields]);
  });

  it('names the file and the line of a fault', async () => {
    expect((await faultOfFiles({ 'a.1.ele': SQUARE['a.1.ele'] })).reason).toContain(
      '"a.1.node", which must come with it',
    );
    expect((await faultOfFiles({ ...SQUARE, 'a.1.node': '4 2\n0 0 0\n1 1\n2 1 1\n3 0 1\n' })).place).toEqual({
      file: 'a.1.node',
      line: 3,
    });
    expect((await faultOfFiles({ ...SQUARE, 'a.1.ele': '1 3\n1 2 3 4\n' })).place).toEqual({
      file: 'a.1.ele',
      line: 2,
    });
  });

  it.each(Object.keys(SQUARE))('notices cuts and survives damage in %s', async (target) => {
    await expectCutsNoticed(SQUARE, { target, trials: 60 });
    await expectDamageSurvived(SQUARE, { target, trials: 60 });
  });
});
