import { describe, expect, it } from 'vitest';
import {
  expectStraightAndUpright,
  mended,
  nodeSetNumbers,
  pointNumbered,
  pointsOf,
  written,
} from '../decks/decks.testkit.ts';
import {
  cellTally,
  expectCutsNoticed,
  expectDamageSurvived,
  faultOfFiles,
  groupTally,
  readFiles,
} from '../reading/reading.testkit.ts';
import { cardsOf } from './cards.ts';

const bulk = (cards: string): string => `SOL 101\nCEND\nBEGIN BULK\n${cards}ENDDATA\n`;
const gridsOf = (points: number[][]): string => points.map((point, i) => `GRID,${i + 1},,${point.join()}\n`).join('');
const TRIANGLE = 'GRID,1,,0.,0.,0.\nGRID,2,,1.,0.,0.\nGRID,3,,0.,1.,1.\nCTRIA3,1,1,1,2,3\n';

/** Three shells in a row: a crack after the first, and the last turned over and there twice. */
const CRACKED = bulk(`$HMNAME PROP                   7"outer skin"
PSHELL         7       1     1.5
GRID,1,,0.,0.,1.
GRID,2,,1.,0.,0.
GRID,3,,1.,1.,0.
GRID,4,,0.,1.,1.
GRID,12,,1.,0.,0.
GRID,13,,1.,1.,0.
GRID,5,,2.,0.,0.
GRID,6,,2.,1.,0.
GRID,7,,2.5,0.,0.
GRID,8,,2.5,1.,0.
GRID,97,,7.,7.,7.
GRID,98,,8.,8.,8.
GRID,99,,9.,9.,9.
CQUAD4,1,7,1,2,3,4
CQUAD4,2,7,12,5,6,13
CQUADR,3,7,5,6,8,7
,,,.1,.2,.3,.4
CQUADR,4,7,5,7,8,6
RBE2,50,99,123456,7,8
CELAS2,51,1.+3,7,1,8,1
CELAS2,52,1.+3,7,2,8,2
CBAR,53,9,1,4,98
SPC1,1,123,12,THRU,13
PLOAD4,2,4,1.5
`);

describe('Nastran cards', () => {
  const fieldsOf = (text: string): string[] =>
    [...cardsOf([{ text, line: 1 }])].flatMap(({ name, fields }) =>
      name ? [`${name} ${fields.join(' ').trim()}`] : [],
    );

  it.each([
    [
      'a blank continuation',
      'CHEXA          1       2       3       4       5       6       7       8\n               9      10\n',
    ],
    [
      'a comment before a named one',
      'chexa   1       2       3       4       5       6       7       8       +A\n$ so\n+A      9       10\n',
    ],
    ['tabs', 'CHEXA\t1\t2\t3\t4\t5\t6\t7\t8\n\t9\t10\n'],
    ['free field', 'CHEXA, 1, 2, 3, 4, 5, 6, 7, 8, +1\n+1, 9, 10 $ done\n'],
    ['one long free line', 'CHEXA,1,2,3,4,5,6,7,8,9,10\n'],
    ['a comma at the end', 'CHEXA,1,2,3,4,5,\n6,7,8,9,10\n'],
    [
      'large field',
      `CHEXA*  ${[1, 2, 3, 4, '*A\n*A      ', 5, 6, 7, 8, '\n*       ', 9, 10].map((one) => (typeof one === 'number' ? String(one).padStart(16) : one)).join('')}\n`,
    ],
    ['large free field', 'CHEXA*,1,2,3,4\n*,5,6,7,8\n*,9,10\n'],
  ])('joins %s', (_, text) => expect(fieldsOf(text)).toEqual(['CHEXA 1 2 3 4 5 6 7 8 9 10']));

  it('finds a continuation that stands elsewhere by its name', () => {
    expect(fieldsOf('+B,19\nA,1,2,3,4,5,6,7,8,+A\nB,1,2,3,4,5,6,7,8,+B\n+A,9\n')).toEqual([
      'A 1 2 3 4 5 6 7 8 9',
      'B 1 2 3 4 5 6 7 8 19',
    ]);
  });

  it('takes the commas of an equation for text, and blanks for separators where no columns are kept', () => {
    const text = 'DEQATN  1       F(A,B)=\n        MAX(A,B)\nPARAM POST -1\nGRID 1 0 2.\n';
    expect(fieldsOf(text)).toEqual(['DEQATN 1 F(A,B)=       MAX(A,B)', 'PARAM POST -1', 'GRID 1 0 2.']);
  });

  it('writes replications out', () => {
    expect(fieldsOf('GRID,1,0,1.,2.,3.\n=,*1,=,*(.5),==\n=2\n')).toEqual([
      'GRID 1 0 1. 2. 3.',
      'GRID 2 0 1.5 2. 3.',
      'GRID 3 0 2. 2. 3.',
      'GRID 4 0 2.5 2. 3.',
    ]);
  });
});

describe('reading Nastran decks', () => {
  it.each([
    ['CTETRA', 'tetra', '12 23 31 14 24 34'],
    ['CPYRAM', 'pyramid', '12 23 34 41 15 25 35 45'],
    ['CPENTA', 'wedge', '12 23 31 14 25 36 45 56 64'],
    ['CHEXA', 'hexahedron', '12 23 34 41 15 26 37 48 56 67 78 85'],
  ] as const)('takes the grids of a %s in the order of the manual, and writes them so', async (name, shape, edges) => {
    const points = pointsOf(shape, edges);
    const numbers = points.map((_, i) => i + 1);
    const { mesh } = await readFiles({ 'a.dat': bulk(`${name},9,4,${numbers.join()}\n${gridsOf(points)}`) });
    expect(cellTally(mesh)).toEqual({ [shape + points.length]: 1 });
    expectStraightAndUpright(mesh);
    const { text } = await written('bdf', { ...mesh, origin: undefined });
    expect(text.replace(/\+\n\+/g, '').replace(/ +/g, ' ')).toContain(`${name} 9 4 ${numbers.join(' ')}\n`);
  });

  it("takes Gmsh's pyramids in Gmsh's order", async () => {
    const points = pointsOf('pyramid', '12 14 15 23 25 34 35 45');
    const { mesh } = await readFiles({
      'a.bdf': `$ Created by Gmsh\n${gridsOf(points)}CPYRAM,1,1,${points.map((_, i) => i + 1).join()}\n`,
    });
    expect(cellTally(mesh)).toEqual({ pyramid13: 1 });
    expectStraightAndUpright(mesh);
  });

  it('shows an element that lacks some mid-side grids by its corners, and turns the others with it', async () => {
    const files = { 'a.bdf': bulk(`${gridsOf(pointsOf('tetra', '12'))}CTETRA,1,1,1,3,2,4,,,+\n+,5\n`) };
    const { mesh, notes } = await readFiles(files);
    expect([cellTally(mesh), notes]).toEqual([
      { tetra: 1 },
      [expect.stringContaining('only some of their mid-side nodes')],
    ]);
    expect((await written('bdf', await mended(files))).text.replace(/ +/g, ' ')).toContain('CTETRA 1 1 1 2 3 4 5\n');
  });

  it('follows coordinate systems that rest on each other and on grids', async () => {
    const systems =
      'CORD2S,3,2,0.,0.,5.,0.,0.,6.\n,1.,90.,5.\nCORD2C,2,,10.,0.,0.,10.,0.,1.\n,11.,0.,0.\nCORD1R,4,1,2,3\nGRDSET,,2\n';
    const grids =
      'GRID,1,0,1.,0.,0.\nGRID,2,0,2.,0.,0.\nGRID,3,0,1.,1.,0.\nGRID,4,,2.,90.,1.-1\nGRID,5,3,2.,90.,0.\nGRID,6,4,1.,2.,3.\n';
    const { mesh } = await readFiles({ 'a.bdf': bulk(`${grids}CTRIA3,1,1,4,5,6\n${systems}`) });
    expect([4, 5, 6].map((number) => pointNumbered(mesh, number))).toEqual([
      [10, 2, 0.1],
      [10, 2, 5],
      [4, 1, 2],
    ]);
  });

  it('names properties from comments, shows links once, and lists what it skips', async () => {
    const { mesh, notes } = await readFiles({ 'a.bdf': CRACKED });
    expect(groupTally(mesh)).toEqual({ 'outer skin': 4, 'property 9': 1, 'RBE2 elements': 2, 'CELAS2 elements': 1 });
    expect(notes).toEqual(['Skipped: 1 PSHELL card, 1 SPC1 card, 1 PLOAD4 card.']);
  });

  it.each([
    '$ANSA_NAME_COMMENT;1;PSHELL;lid;',
    '$ Femap Property 1 : lid',
    '$ Elements and Element Properties for region : lid',
    '$*  NX Property: lid',
  ])('takes a name from %s', async (comment) => {
    expect(groupTally((await readFiles({ 'a.bdf': bulk(`${comment}\nPSHELL,1\n${TRIANGLE}`) })).mesh)).toEqual({
      lid: 1,
    });
  });

  it('reads included files, and refuses a cycle', async () => {
    const files = { 'a.bdf': bulk("INCLUDE 'parts/\n  lid.blk'\n"), 'parts/lid.blk': TRIANGLE };
    expect((await written('bdf', (await readFiles(files)).mesh)).text).toBe(bulk(TRIANGLE));
    expect(await faultOfFiles({ ...files, 'parts/lid.blk': "\ninclude 'lid.blk'\n" })).toMatchObject({
      place: { file: 'parts/lid.blk', line: 2 },
      reason: expect.stringContaining('includes itself'),
    });
  });

  it.each([
    ['CTRIA3,2,1,1,2,9\n', 'grid 9, which is not defined'],
    ['CTRIA3,2,1,1,2\n', 'lacks one of its corner'],
    ['GRID,3,,1.,1.,1.\n', 'defined twice'],
    ['GRID,4,,1.,l.,1.\n', 'found "l."'],
    ['GRID,4,5\n', 'defines coordinate system 5'],
    ['CORD1R,5,1,2,4\nGRID,4,5\n', 'in terms of itself'],
  ])('gives the line and the cause for %j', async (card, cause) => {
    const { place, reason } = await faultOfFiles({ 'a.bdf': bulk(TRIANGLE + card) });
    expect([place.line, reason]).toEqual([8, expect.stringContaining(cause)]);
  });

  it('notices cuts and survives damage', async () => {
    await expectCutsNoticed({ 'a.bdf': CRACKED });
    await expectDamageSurvived({ 'a.bdf': CRACKED }, { trials: 200 });
  });
});

describe('writing Nastran decks', () => {
  it('writes a deck that has not changed as it was', async () => {
    expect((await written('bdf', (await readFiles({ 'a.bdf': CRACKED })).mesh)).text).toBe(CRACKED);
  });

  it('changes only what mending has touched', async () => {
    const lines = (await written('bdf', await mended({ 'a.bdf': CRACKED }))).text.split('\n');
    const before = CRACKED.split('\n');
    expect(before.filter((line) => !lines.includes(line)).map((line) => line.split(',', 2).join())).toEqual([
      'GRID,12',
      'GRID,13',
      'GRID,97',
      'CQUAD4,2',
      'CQUADR,3',
      ',',
      'CQUADR,4',
      'SPC1,1',
      'PLOAD4,2',
    ]);
    expect(lines.filter((line) => !before.includes(line)).map((line) => line.replace(/ +/g, ' '))).toEqual([
      'CQUAD4 2 7 2 5 6 3',
      'CQUADR 3 7 5 7 8 6 +',
      '+ .1 .4 .3 .2',
      'SPC1 1 123 2 3',
      'PLOAD4 2 3 1.5',
    ]);
  });

  it('does not weld shells that are in contact', async () => {
    const deck = CRACKED.replace('ENDDATA', 'BSURF,1,1\nBSURF,2,2\nENDDATA');
    expect((await written('bdf', await mended({ 'a.bdf': deck }))).text).toContain('CQUAD4,2,7,12,5,6,13\n');
  });

  it('writes the groups of another mesh as properties and sets', async () => {
    const deck =
      '*NODE\n1,0,0\n2,1,0\n3,0,1\n4,1,1.0000000001\n*ELEMENT,TYPE=CPS3,ELSET=all\n5,1,2,3\n6,2,4,3\n*ELSET,ELSET=tip\n6\n*SURFACE,NAME=base\n5,S1\n';
    const { mesh } = await readFiles({
      'a.bdf': (await written('bdf', (await readFiles({ 'a.inp': deck })).mesh)).text,
    });
    expect([groupTally(mesh), nodeSetNumbers(mesh, 'base'), pointNumbered(mesh, 4)]).toEqual([
      { all: 2, tip: 1 },
      [1, 2],
      [1, 1.0000000001, 0],
    ]);
  });
});

describe('decks of other writers', () => {
  it.each(['BEGIN', 'BEGINBULK', 'BEGIN SUPER=0', 'BEGIN BULK\nBEGIN BULK $ of an include'])(
    'finds the bulk data after %j',
    async (begin) => {
      const { mesh, notes } = await readFiles({ a: `CEND\nTITLE=a\n${begin}\n${TRIANGLE}ENDDATA\n` });
      expect([cellTally(mesh), notes]).toEqual([{ triangle: 1 }, []]);
    },
  );

  it('passes over a card of reals without a name, but not over the stray end of an element', async () => {
    const { notes } = await readFiles({ a: bulk(`${TRIANGLE}1               0.      0.\n*       0.\n`) });
    expect(notes).toEqual(['Skipped: 1 card without a name.']);
    expect((await faultOfFiles({ a: bulk(`${TRIANGLE}7       8\n`) })).reason).toMatch(/name of a card/);
  });

  it("takes a blank property for the element's number only where there is such a property", async () => {
    const { mesh } = await readFiles({ a: bulk(`${TRIANGLE}CTRIA3,2,,1,2,3\nCTRIA3,3,,1,2,3\nPSHELL,3,1,.1\n`) });
    expect(groupTally(mesh)).toEqual({ 'property 1': 1, 'property 3': 1 });
  });
});
