import { expect, test } from 'vitest';
import { checkStudy } from '../resolveStudy.ts';
import { studyForOutlines } from './outlineStudy.ts';

function teardrop(nose: number, chord: number): string {
  return Array.from({ length: 41 }, (_, i) => {
    const [cos, sin] = [Math.cos((Math.PI * i) / 20), Math.sin((Math.PI * i) / 20)];
    return `${(nose + (chord * (1 + cos)) / 2).toFixed(6)} ${(0.05 * chord * sin * (1 - cos)).toFixed(6)}`;
  }).join('\n');
}

async function opened(texts: Record<string, string>) {
  const files = new Map(Object.entries(texts).map(([name, text]) => [name, new TextEncoder().encode(text)]));
  const study = await studyForOutlines([...files.keys()], (path) => files.get(path)!);
  expect(checkStudy(study)).toEqual([]);
  return { title: study.title, shapes: study.geometry?.map(({ name }) => name) };
}

test('the elements of a wing share one tunnel, from the nose back', async () => {
  const files = { 'W2-Flap.dat': teardrop(1.05, 0.3), 'notes.txt': 'A wing.', 'W2-Main.dat': teardrop(0, 1) };
  expect(await opened(files)).toEqual({ title: 'W2', shapes: ['tunnel', 'main', 'flap'] });
});

test('for layers, the elements are the walls within a far field of 50 chords', async () => {
  const texts = { 'flap.dat': teardrop(105, 35), 'main.dat': teardrop(0, 100) };
  const study = await studyForOutlines(Object.keys(texts), (path) => new TextEncoder().encode(texts[path]), 'layers');
  expect(checkStudy(study)).toEqual([]);
  expect(study.geometry[0]).toEqual({ name: 'farfield', type: 'circle', center: [70, 0], radius: 5000 });
  expect(study.steps).toMatchObject([{ type: 'layers', walls: ['main', 'flap'], referenceLength: 100 }]);
  expect(study.groups).toEqual({ main_wall: 'main', flap_wall: 'flap' });
  expect(study.geometry[1]).toMatchObject({ about: [140, expect.closeTo(0)] });
});

test('elements whose files do not tell them apart are numbered', async () => {
  const { shapes } = await opened({ 'wing.dat': teardrop(0, 1), 'wing.txt': teardrop(1.05, 0.3) });
  expect(shapes).toEqual(['tunnel', 'element1', 'element2']);
});

test('of sections that lie on each other, only the first is taken', async () => {
  const files = { 'a.dat': teardrop(0, 1), 'b.dat': teardrop(0, 0.9) };
  expect(await opened(files)).toEqual({ title: 'a', shapes: ['tunnel', 'airfoil'] });
});

test.each([
  [teardrop(0, 0.9), ['b.dat is left out: it overlaps a.dat along most of its chord.']],
  [teardrop(0.8, 0.5), ['b.dat overlaps a.dat, so they make one body.']],
  [teardrop(1.05, 0.3), []],
])('airfoils that overlap are told of (%#)', async (second, expected) => {
  const texts = { 'a.dat': teardrop(0, 1), 'b.dat': second };
  const notes: string[] = [];
  await studyForOutlines(
    Object.keys(texts),
    (path) => new TextEncoder().encode(texts[path]),
    'flow',
    (text) => notes.push(text),
  );
  expect(notes).toEqual(expected);
});
