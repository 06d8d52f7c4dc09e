import { expect, test } from 'vitest';
import { meshDefects } from '../../kernel/geometry/validate.ts';
import { writeMesh } from '../exports.ts';
import { ring, ringNamed, ringWithRegion } from '../ring.testkit.ts';

async function written(mesh, fields = []) {
  const notes: string[] = [];
  const text = new TextDecoder().decode(await writeMesh('su2', mesh, fields, { onNote: (note) => notes.push(note) }));
  const sections = text.split(/^(?=[A-Z_]+= )/m).map((section) => {
    const [head, ...rows] = section.trim().split('\n');
    return { head, rows: rows.map((row) => row.split(' ').map(Number)) };
  });
  return { text, notes, sections, tags: [...text.matchAll(/^MARKER_TAG= (.*)/gm)].map(([, tag]) => tag) };
}

test('holds the triangles, the quads, the points and a marker for each side', async () => {
  const mesh = ring();
  expect(meshDefects(mesh)).toEqual([]);
  const { sections, notes } = await written(mesh);
  expect(sections.map(({ head, rows }) => `${head}:${rows.length}`).join(' ')).toBe(
    'NDIME= 2:0 NELEM= 24:24 NPOIN= 24:24 NMARK= 3:0 MARKER_TAG= air:0 MARKER_ELEMS= 8:8 ' +
      'MARKER_TAG= pin.upper:0 MARKER_ELEMS= 4:4 MARKER_TAG= pin.lower:0 MARKER_ELEMS= 4:4',
  );
  expect([sections[1].rows[0], sections[1].rows[16]]).toEqual([
    [5, 8, 16, 17, 0],
    [9, 0, 8, 9, 1, 16],
  ]);
  expect(sections[2].rows.flatMap(([x, y]) => [x, y])).toEqual([...mesh.points]);
  expect(sections[7].rows[0]).toEqual([3, 1, 0]);
  expect(notes).toEqual([]);
});

test('gives the corners of curved cells and no fields, and says so', async () => {
  const field = { name: 'estimate', location: 'cell', order: 0, values: new Float64Array(24) };
  const { text, notes } = await written(ring({ order: 3 }), [field]);
  expect(text).toBe((await written(ring())).text);
  expect(notes).toEqual([expect.stringMatching(/order 3 .* corners/), expect.stringMatching(/no fields.*"estimate"/)]);
});

test('marks no line inside the domain', async () => {
  const { tags, notes } = await written(ringWithRegion());
  expect(tags).toEqual(['air', 'pin.upper', 'pin.lower']);
  expect(notes).toEqual([expect.stringMatching(/"air", "rim" form one zone/), expect.stringMatching(/Lines inside/)]);
});

test('names become words that a configuration can list', async () => {
  const { tags, notes } = await written(ringNamed(['Flügel (a),\nNMARK= 9', 'NONE', '翼']));
  expect(tags).toEqual(['Flugel_a_NMARK_9', 'NONE_2', 'unnamed']);
  expect(notes).toEqual([expect.stringContaining('"NONE" as "NONE_2"')]);
});
