import { expect, test } from 'vitest';
import { readMesh } from '../../../formats/library.ts';
import { cellCount } from '../../../kernel/mesh/mesh.ts';
import { RunCache } from '../../runCache.ts';
import { runStudy } from '../../runStudy.ts';
import type { WrittenShape, WrittenStep } from '../../schema.ts';
import { writeMesh } from '../../writeMesh.ts';
import { block, hole, MODELS, QUARTERED, studyOf, type Conditions, type Part } from './elastic.testkit.ts';
import { bentGrid } from '../slopes.testkit.ts';

// bench/calculix.mjs has CalculiX run such decks.

const PLATE = [block([0, 0], [2, 1])];
const SOLVED: WrittenStep[] = [{ type: 'mesh', size: 1 }, { type: 'solve' }];

async function deckOf(part: Part, steps = SOLVED) {
  const notes: string[] = [];
  const { mesh } = await runStudy(studyOf(part, ...steps));
  // As the studio does, which writes on another thread.
  const bytes = await writeMesh('inp', structuredClone(mesh), [], { onNote: (text) => notes.push(text) });
  const text = new TextDecoder().decode(bytes);
  const cards = text.split(/^\*/m).map((card) => card.trim().split('\n'));
  const rowsOf = (keyword: string): string[][] =>
    cards.flatMap(([head, ...rows]) => (head.split(',')[0] === keyword ? rows.map((row) => row.split(', ')) : []));
  const totalOf = (axis: number): number =>
    rowsOf('CLOAD').reduce((sum, [, dof, force]) => sum + (+dof === axis + 1 ? +force : 0), 0);
  return { mesh, bytes, text, notes: notes.join(' '), rowsOf, totalOf };
}

test.each(MODELS)('a deck has the material, the supports and the loads: %s', async (model) => {
  const conditions: Conditions = [
    ...QUARTERED,
    { on: 'plate.top', force: [0, -1 / 3] },
    { on: 'plate.right', pressure: 7 },
  ];
  const part = { model, geometry: PLATE, young: 7e4, density: 2, gravity: [0, -9] as [number, number], conditions };
  const { mesh, bytes, text, rowsOf, totalOf } = await deckOf({ ...part, expansion: 1e-5, temperature: 30 });
  expect(text).toContain(`TYPE=${{ 'plane-stress': 'CPS6', 'plane-strain': 'CPE6', axisymmetric: 'CAX6' }[model]}`);
  expect(text).toMatch(/\*SOLID SECTION[^]*\*STEP\n\*STATIC\n[^]*\*NODE PRINT[^]*\*END STEP\n$/);
  expect(text).toContain('*SURFACE, NAME=plate_right');
  expect(+rowsOf('ELASTIC')[0][0]).toBe(7e4);
  expect(rowsOf('BOUNDARY')).toEqual(
    expect.arrayContaining([
      ['plate_left', '1', '1', '0.'],
      ['plate_bottom', '2', '2', '0.'],
    ]),
  );
  expect(rowsOf('DSLOAD')).toEqual([['plate_right', 'P', '7.']]);
  expect(rowsOf('DLOAD')).toEqual([['Eall', 'GRAV', '9.', '0.', '-1.', '0.']]);
  expect(rowsOf('TEMPERATURE')).toEqual([['Nall', '30.']]);
  expect(totalOf(1)).toBeCloseTo(-1 / 3, 12);
  for (const line of text.split('\n').filter((own) => /^[\d-]/.test(own))) {
    expect(line.length).toBeLessThanOrEqual(132);
    for (const entry of line.split(', ')) expect(entry.length).toBeLessThanOrEqual(20);
  }
  expect(cellCount((await readMesh(bytes, 'part.inp')).mesh)).toBe(cellCount(mesh));
});

test('a pressure is on a surface whose name no set of elements has', async () => {
  const { text, rowsOf } = await deckOf({ geometry: PLATE, conditions: [{ on: 'plate', pressure: 1 }] }, [SOLVED[0]]);
  const [[name]] = rowsOf('DSLOAD');
  expect(text).toContain(`*SURFACE, NAME=${name},`);
  expect(text).not.toContain(`ELSET=${name}\n`);
});

test('cubic quads are written with eight nodes, and no card names a centre', async () => {
  const conditions: Conditions = [
    { at: [0.24, 0.24], displacement: [0, 0] },
    { at: [1, 1], displacement: [0, 0] },
  ];
  const { text, notes, rowsOf, totalOf } = await deckOf({ order: 3, bodyForce: [5, 0], conditions }, [
    bentGrid('quad', 2),
    { type: 'solve' },
  ]);
  expect(text).toContain('TYPE=CPS8');
  expect(notes).toContain('order 3');
  expect(totalOf(0)).toBeCloseTo(5, 10);
  const used = new Set(rowsOf('ELEMENT').flatMap((row) => row.slice(1)));
  for (const [node] of [...rowsOf('CLOAD'), ...rowsOf('BOUNDARY')]) expect(used).toContain(node);
});

test('what a deck can only approach is said', async () => {
  const geometry: WrittenShape[] = [
    ...PLATE,
    { ...block([1, 0], [2, 1], 'end'), mode: 'region' },
    hole([0.5, 0.5], 0.2),
  ];
  const conditions: Conditions = [
    { on: 'plate.left', spring: 3 },
    { on: 'hole', sliding: true },
  ];
  const { notes, rowsOf } = await deckOf({
    geometry,
    young: '1 + x',
    expansion: 2,
    temperature: { plate: 1, end: 4 },
    conditions,
  });
  for (const words of ['centre of each element', 'lumped', 'temperature jumps']) expect(notes).toContain(words);
  expect(new Set(rowsOf('EXPANSION').map(([alpha]) => +alpha))).toEqual(new Set([2, 8]));
  expect(rowsOf('SPRING').reduce((sum, [stiffness]) => sum + +stiffness, 0)).toBeCloseTo(3, 10);
  expect(rowsOf('EQUATION').length).toBeGreaterThan(0);
});

test('a mesh that is not solved gets a deck too, and loses it with its physics', async () => {
  const { text, notes } = await deckOf({ geometry: PLATE }, [SOLVED[0]]);
  expect(text).toMatch(/CPS3[^]*\*STATIC/);
  expect(notes).toMatch(/linear.*needs more supports/);

  const cache = new RunCache();
  const study = studyOf({ geometry: PLATE }, SOLVED[0], { type: 'curve', order: 2 });
  await runStudy(study, { cache });
  const { mesh } = await runStudy({ ...study, physics: undefined }, { cache });
  expect(new TextDecoder().decode(await writeMesh('inp', mesh))).not.toContain('*STEP');
});

test('regions with equal formulas have one temperature, which the nodes hold', async () => {
  const geometry = [...PLATE, { ...block([0, 0], [1, 1], 'core'), mode: 'region' as const }];
  const part = { geometry, expansion: 1e-5, temperature: { plate: '5 * x', core: '5 * x' }, conditions: QUARTERED };
  const { rowsOf } = await deckOf(part, [SOLVED[0]]);
  expect(Math.max(...rowsOf('TEMPERATURE').map(([, rise]) => +rise))).toBe(10);
});
