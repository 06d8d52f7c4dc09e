import { describe, expect, it } from 'vitest';
import { nodeCount } from '../../kernel/mesh/mesh.ts';
import {
  expectStraightAndUpright,
  mended,
  nodeSetNumbers,
  pointNumbered,
  pointsOf,
  written,
} from '../decks/decks.testkit.ts';
import { fittedReal, realOf } from '../decks/numbers.ts';
import {
  cellTally,
  expectCutsNoticed,
  expectDamageSurvived,
  faultOfFiles,
  groupTally,
  readFiles,
  seededRandom,
} from '../reading/reading.testkit.ts';
import { elementTypeNamed } from './elementTypes.ts';

const SQUARE = '*NODE\n1, 0., 0.\n2, 1., 0.\n3, 1., 1.\n4, 0., 1.\n*ELEMENT, TYPE=CPS4, ELSET=plate\n1, 1, 2, 3, 4\n';

const ASSEMBLY = `*Heading
Two tiles, and a spring
*Part, name="a tile"
${SQUARE}*Nset, nset=base, generate
1, 2, 1
*End Part
*Assembly, name=Assembly
*Instance, name=A, part="a tile"
*End Instance
*Instance, name=B, part="a tile"
5., 0., 0.
5., 0., 0., 5., 0., 1., 90.
*End Instance
*Node
9, 9., 9.
10, 8., 8.
*Element, type=SPRINGA, elset=springs
1, A.3, B.4
*Elset, elset=_top, internal, instance=B
1,
*Surface, type=ELEMENT, name=top
_top, S3
*Nset, nset=held
A.base, B.3
*Rigid Body, ref node=9, elset=B.plate
*End Assembly
`;

/** Two bricks with a crack between them. The second is inside out, and there twice. */
const CRACKED = `*NODE, NSET=left
1, 0, 0, 0
2, 1, 0, 0
3, 1, 1, 0
4, 0, 1, 0
5, 0, 0, 1
6, 1, 0, 1
7, 1, 1, 1
8, 0, 1, 1
*NODE, NSET=right
12, 1, 0, 0
13, 1, 1, 0
16, 1, 0, 1
17, 1, 1, 1
22, 2, 0, 0
23, 2, 1, 0
26, 2, 0, 1
27, 2, 1, 1
** a stray node, and a reference node
98, 7, 7, 7
99, 8, 8, 8
*ELEMENT, TYPE=C3D8R, ELSET=all
10, 1, 2, 3, 4, 5, 6, 7, 8
20, 12, 13, 23, 22, 16, 17, 27, 26
*ELEMENT, TYPE=C3D8R, ELSET=copy
30, 12, 22, 23, 13, 16, 26, 27, 17
*ELSET, ELSET=watched
30
*NSET, NSET=seam, GENERATE
12, 17
*SURFACE, NAME=tip
20, S5
30, S4
*RIGID BODY, NSET=seam, REF NODE=99
*SOLID SECTION, ELSET=copy, MATERIAL=steel
*BOUNDARY
12, 3, 3
*DLOAD
all, P5, 2.5
`;

describe('reading Abaqus decks', () => {
  it.each([
    ['C3D10M', 'tetra', '12 23 31 14 24 34'],
    ['DC3D15', 'wedge', '12 23 31 45 56 64 14 25 36'],
    ['C3D20RH', 'hexahedron', '12 23 34 41 56 67 78 85 15 26 37 48'],
  ] as const)('takes the nodes of a %s in the order of the manual, and writes them so', async (type, shape, edges) => {
    const points = pointsOf(shape, edges);
    const numbers = points.map((_, i) => i + 1);
    const nodes = points.map((point, i) => `${i + 1}, ${point.join()}\n`).join('');
    const { mesh } = await readFiles({
      'a.inp': `*node\n${nodes}*element,\n type=${type}\n7, ${numbers.slice(0, 8).join()},\n${numbers.slice(8).join()}\n`,
    });
    expect(cellTally(mesh)).toEqual({ [shape + points.length]: 1 });
    expectStraightAndUpright(mesh);
    const { text } = await written('inp', { ...mesh, origin: undefined });
    expect(text.replaceAll(',\n', ', ')).toContain(`\n7, ${numbers.join(', ')}\n`);
  });

  it('knows the families of elements by their names', () => {
    const names = {
      'triangle 3': 'CPS3 S3R STRI3 M3D3 R3D3 DC2D3 CAX3H DS3',
      'triangle 6': 'CPE6MH STRI65 CGAX6',
      'quad 4': 'S4R5 CPEG4R COH2D4 COHAX4 GKPS4 DCAX4 SFM3D4R AC2D4',
      'quad 8': 'S8R CAX8RT',
      'quad 9': 'S9R5 M3D9',
      'wedge 6': 'SC6R COH3D6 GK3D6 F3D6',
      'hexahedron 8': 'C3D8I SC8R COH3D8 DCC3D8 EC3D8R AC3D8',
      'line 2': 'B31 B33H B21 T3D2 PIPE31 SAX1 RAX2 DC1D2 FRAME3D',
      'line 3': 'B32R T2D3 SAX2',
    };
    for (const [kind, list] of Object.entries(names)) {
      for (const { layout, name } of list.split(' ').map((one) => elementTypeNamed(one)))
        expect(`${layout?.shape} ${layout?.masks.length}`, name).toBe(kind);
    }
    for (const name of ['SPRINGA', 'CONN3D2', 'MASS', 'DCOUP3D']) expect(elementTypeNamed(name).role).toBe('discrete');
  });

  it('places instances, and follows names into them', async () => {
    const { mesh, notes } = await readFiles({ 'a.inp': ASSEMBLY });
    expect(pointNumbered(mesh, 3)).toEqual([4, 1, 0]);
    expect([...mesh.origin!.parts!]).toEqual([0, 0, 0, 0, 1, 1, 1, 1, 2, 2]);
    expect(groupTally(mesh)).toEqual({
      A: 1,
      B: 1,
      'A.plate': 1,
      'B.plate': 1,
      top: 1,
      springs: 1,
      'SPRINGA elements': 1,
    });
    expect([...mesh.blocks[1].nodes]).toEqual([2, 7, 6, 7]);
    expect(nodeSetNumbers(mesh, 'held')).toEqual([1, 2, 3]);
    expect([...mesh.origin!.heldNodes!]).toEqual([2, 7, 8]);
    expect(notes).toEqual(['Skipped: 1 *HEADING keyword, 1 *RIGID BODY keyword.']);
  });

  it('carries out *SYSTEM, cylindrical nodes, *NGEN and *ELGEN', async () => {
    const deck = `*SYSTEM\n10,0,0, 10,1,0\n*NODE, SYSTEM=C\n1, 1., 0.\n3, 1., 90.\n11, 2., 0.\n13, 2., 90.\n50\n*NGEN, LINE=C\n1, 3, 1, 50\n*NGEN\n11, 13
*ELEMENT, TYPE=CPS4\n1, 1, 11, 12, 2\n*ELGEN, ELSET=fan\n1, 2\n`;
    const { mesh } = await readFiles({ 'a.inp': deck });
    expect(pointNumbered(mesh, 13)).toEqual([8, 0, 0]);
    expect(pointNumbered(mesh, 12)).toEqual([9, 1, 0]);
    expect(pointNumbered(mesh, 2)[1]).toBeCloseTo(Math.SQRT1_2, 11);
    expect(groupTally(mesh)).toEqual({ fan: 2 });

    const { text } = await written('inp', await mended({ 'a.inp': deck }));
    const again = (await readFiles({ 'a.inp': text })).mesh;
    expect(nodeCount(again)).toBe(6);
    for (const number of [1, 2, 3, 11, 12, 13])
      expect(pointNumbered(again, number)).toEqual(pointNumbered(mesh, number));
  });

  it('passes over surplus nodes on a line as CalculiX does, and takes blanks for commas', async () => {
    const { mesh, notes } = await readFiles({ 'a.inp': SQUARE.replace('3, 4\n', '3, 4, 77,\n2\t4 3 2 1\n') });
    expect([mesh.blocks[0].nodes.join(''), notes]).toEqual([
      '01233210',
      [expect.stringContaining('more than 4 nodes')],
    ]);
  });

  it('holds the loose nodes that a set or an unknown keyword names, and no others', async () => {
    const { mesh } = await readFiles({ 'a.inp': `${SQUARE}*NODE\n7\n8\n9\n*NSET, NSET=pin\n7\n*FUTURE\n2, 9\n` });
    expect([...mesh.origin!.heldNodes!]).toEqual([4, 6]);
  });

  it('reads included files, and names them in faults', async () => {
    const files = {
      'a.inp': '*NODE, INPUT=mesh\\nodes.txt\n*INCLUDE, INPUT=mesh/cells.inp\n*INCLUDE, INPUT=steel.inp\n',
      'mesh/nodes.txt': '1, 0, 0\r\n2, 1D0, 0\r\n3, 0, 1\r\n',
      'mesh/cells.inp': '*ELEMENT, TYPE=CPE3\n1, 1, 2, 3\n',
    };
    const { mesh, notes } = await readFiles(files);
    expect(notes[0]).toContain('missing: "steel.inp"');
    expect((await written('inp', mesh)).text).toMatch(
      /^\*NODE\n1, 0, 0\n[^]*1, 1, 2, 3\n\*INCLUDE, INPUT=steel.inp\n$/,
    );
    expect((await faultOfFiles({ ...files, 'mesh/nodes.txt': '1, 0, 0\n2, x\n' })).place).toEqual({
      file: 'mesh/nodes.txt',
      line: 2,
    });
    expect((await faultOfFiles({ ...files, 'mesh/cells.inp': '*INCLUDE, INPUT=../a.inp\n' })).reason).toContain(
      'includes itself',
    );
  });

  it.each([
    [SQUARE.replace('3, 4\n', '3, 5\n'), 7, 'node 5, which is not defined'],
    [`${SQUARE}1, 1, 2, 3, 4\n`, 8, 'defined twice'],
    [`${SQUARE}2, 1, 2\n3, 1, 2, 3, 4\n`, 8, 'does not list the 4 nodes'],
    [`*PART, NAME=p\n${SQUARE}`, 1, 'no *END PART'],
    [`${SQUARE}*ELGEN\n1, 99999, 0, 1, 99999\n`, 9, 'limit'],
  ])('gives the line and the cause of fault %#', async (text, line, cause) => {
    const { place, reason } = await faultOfFiles({ 'a.inp': text });
    expect([place.line, reason]).toEqual([line, expect.stringContaining(cause)]);
  });

  it('notices cuts and survives damage', async () => {
    // A deck has no counts and no last line, and a keyword line may stand alone.
    const isWhole = (left: Uint8Array): boolean =>
      /(?:\n|^\*.*)$/.test(new TextDecoder().decode(left).replace(/^[^]*\n(?=.)/, ''));
    await expectCutsNoticed({ 'a.inp': ASSEMBLY }, { isWhole });
    for (const text of [ASSEMBLY, CRACKED]) await expectDamageSurvived({ 'a.inp': text }, { trials: 150 });
  });
});

describe('writing Abaqus decks', () => {
  it('writes a deck that has not changed as it was', async () => {
    for (const text of [ASSEMBLY, CRACKED])
      expect((await written('inp', (await readFiles({ 'a.inp': text })).mesh)).text).toBe(text);
  });

  it('keeps numbers, types, sets, faces and other keywords through mending', async () => {
    const { text } = await written('inp', await mended({ 'a.inp': CRACKED }));
    expect(text).toContain(
      '*ELEMENT, TYPE=C3D8R, ELSET=all\n10, 1, 2, 3, 4, 5, 6, 7, 8\n20, 2, 22, 23, 3, 6, 26, 27, 7\n',
    );
    expect(text).toContain('** a stray node, and a reference node\n99, 8, 8, 8\n');
    expect(text).toContain('*SURFACE, NAME=tip\n20, S4\n*RIGID BODY, NSET=seam, REF NODE=99\n');
    expect(text).toContain('*BOUNDARY\n2, 3, 3\n*DLOAD\n10, P5, 2.5\n20, P4, 2.5\n');
    const { mesh } = await readFiles({ 'a.inp': text });
    expect(nodeSetNumbers(mesh, 'seam')).toEqual([2, 3, 6, 7]);
    expect(nodeSetNumbers(mesh, 'right')).toEqual([2, 3, 6, 7, 22, 23, 26, 27, 99]);
    expect(groupTally(mesh)).toEqual({ all: 2, watched: 1, tip: 1 });
    expectStraightAndUpright(mesh);
  });

  it('does not weld the two sides of a contact pair', async () => {
    const deck = `${CRACKED}*SURFACE, NAME=a\n10, S4\n*SURFACE, NAME=b, TYPE=NODE\nseam\n*CONTACT PAIR, INTERACTION=i\nb, A\n`;
    expect((await written('inp', await mended({ 'a.inp': deck }))).text).toContain(
      '\n20, 12, 22, 23, 13, 16, 26, 27, 17\n',
    );
  });

  it('gives an instance that was mended unlike the others a part of its own', async () => {
    const deck = ASSEMBLY.replace('*ELEMENT', '5, 3., 3.\n*ELEMENT').replace('ref node=9', 'ref node=B.5');
    const { text, notes } = await written('inp', await mended({ 'a.inp': deck }));
    expect(notes).toContain('"B" was mended unlike');
    expect(text).toContain('*Instance, name=B, part="a tile-2"\n5., 0., 0.\n');
    expect([...(await readFiles({ 'a.inp': text })).mesh.origin!.nodeNumbers]).toEqual([1, 2, 3, 4, 1, 2, 3, 4, 5]);
  });

  it('keeps the parts whole where they were welded to each other, and says so', async () => {
    const deck = `*Part, name=p\n${SQUARE}*End Part\n${['a', 'b'].map((name) => `*Instance, name=${name}, part=p\n*End Instance\n`).join('')}`;
    const { text, notes } = await written('inp', await mended({ 'a.inp': deck }, { acrossParts: true }));
    expect([text, notes]).toEqual([deck, expect.stringContaining('4 welds between them could not be written')]);
  });

  it('writes a new deck for a mesh that has moved, with edges as surfaces and not as elements', async () => {
    const { mesh } = await readFiles({ 'a.inp': `${SQUARE}*SURFACE, NAME="2 top"\nplate, S3\n*STEP\n` });
    const { text, notes } = await written('inp', { ...mesh, points: mesh.points.map((value) => -value / 3e7) });
    expect(notes).toContain('changed by more than mending');
    expect(text).toContain('*NSET, NSET=set_2_top\n3, 4\n*SURFACE, NAME=set_2_top, TYPE=ELEMENT\n1, S3\n');
    expect(text.match(/\*ELEMENT/g)).toHaveLength(1);
    expect(text).not.toMatch(/[^\s,]{21}/);
  });

  it('fits a real to its field with the digits that there is room for', () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 500; trial++) {
      const value = ((random(2e9) - 1e9) / 7e8) * 10 ** (random(60) - 30);
      const text = fittedReal(value, 16, 'E');
      expect(text).toMatch(/^(?=.*\.).{2,16}$/);
      expect(Math.abs(realOf(text) / value - 1)).toBeLessThan(1e-9);
    }
  });
});
