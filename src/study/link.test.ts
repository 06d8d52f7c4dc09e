import fc from 'fast-check';
import { deflateSync } from 'fflate';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { crc32 } from '../formats/reading/crc32.ts';
import { Fault } from '../kernel/base/fault.ts';
import { meshDefects } from '../kernel/geometry/validate.ts';
import { runStudy } from './library.ts';
import { makeLink, MOST_LINK_CHARACTERS, openLink } from './link.ts';
import { checkStudy } from './resolveStudy.ts';
import type { Study } from './schema.ts';
import { openStudy } from './storedStudy.ts';

const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);
const PLATE: Study = { version: 1, title: 'Plåte 板', geometry: [{ type: 'rectangle' }], steps: [{ type: 'mesh' }] };
const OUTLINE: Study = { ...PLATE, geometry: [{ type: 'file', path: 'a.poly' }] };
const EXAMPLES = new URL('../../public/examples/', import.meta.url);

/** Bytes that do not compress. */
const noise = (length: number): Uint8Array =>
  fc.sample(fc.uint8Array({ minLength: length, maxLength: length }), { seed: 1, numRuns: 1 })[0];

/** A link as docs/sharing.md describes it, made without the code under test. */
function linkOf(content: string | Uint8Array): string {
  const data = Buffer.from(deflateSync(typeof content === 'string' ? bytesOf(content) : content)).toString('base64url');
  return `#study=1.${data.length}.${data}.${crc32(bytesOf(data)).toString(16).padStart(8, '0')}`;
}

test('a link gives back the study, the files that it needs and the view', async () => {
  const files = new Map([
    ['a.poly', noise(300)],
    ['a.node', new Uint8Array()],
  ]);
  const view = { center: [1e6 + 1e-7, -2], size: [3, 2] as const, colouring: 'size', edges: false };
  const offered = new Map([...files, ['private.txt', bytesOf('unrelated')]]);
  const link = await makeLink(OUTLINE, { files: offered, view, site: 'https://example.org/studio/#old' });
  expect(link).toMatch(/^https:\/\/example\.org\/studio\/#study=[\w.-]+[\da-f]$/);
  expect(openLink(link)).toEqual({ study: OUTLINE, files, view });
});

test('every example fits a link, and comes back as it was', async () => {
  for (const name of readdirSync(EXAMPLES).filter((file) => file.endsWith('.json'))) {
    const { study, files } = openStudy(readFileSync(new URL(name, EXAMPLES)));
    expect(openLink(await makeLink(study, { files })), name).toEqual({ study, files, view: {} });
  }
});

test('a link of the first encoding still poses its problem, with the options that it left to the defaults', async () => {
  // Never make this file again: it stands for the links that are out in the world.
  const { study, files, view } = openLink(readFileSync(new URL('link.fixture.txt', import.meta.url), 'utf8'));
  expect(view).toEqual({ center: [0.5, 0.5], size: [2, 1.5], colouring: 'estimate' });
  const frames: number[] = [];
  const { mesh, report } = await runStudy(study, {
    readFile: (path) => files.get(path)!,
    onFrame: (frame) => frames.push(frame.report.cells!),
  });
  expect(meshDefects(mesh)).toEqual([]);
  // −Δu = 1 on the unit square, fixed at 0: the sums of its Fourier series.
  expect(report.energy! / 0.0351443).toBeCloseTo(1, 3);
  expect(report.outputs!.middle / 0.0736714).toBeCloseTo(1, 3);
  // The default tolerance of 1 % ended the run. A better mesher may differ from the first, but not in its automatic size.
  expect(report.estimate! / Math.sqrt(report.energy!)).toSatisfy((error: number) => error > 0.004 && error <= 0.01);
  expect(frames[0]).toSatisfy((cells: number) => Math.abs(cells / 582 - 1) < 0.15);
});

test('a link survives line breaks, escapes and the punctuation of a message', async () => {
  const link = await makeLink(PLATE);
  for (const sent of [link.replace(/.{40}/g, '$&\r\n'), `<${link}>.`, `(${link})`, link.replace('=', '%3D')])
    expect(openLink(sent).study).toEqual(PLATE);
});

test('a link that is cut short anywhere, or changed anywhere, is refused', async () => {
  const link = await makeLink(PLATE);
  for (let at = link.indexOf('=') + 1; at < link.length; at++) {
    expect(() => openLink(link.slice(0, at))).toThrow('cut short');
    expect(() => openLink(`${link.slice(0, at)}${link[at] === '0' ? 'A' : '0'}${link.slice(at + 1)}`)).toThrow(Fault);
  }
  expect(() => openLink(link.slice(0, -30))).toThrow(/about \d+ characters are missing/);
  expect(() => openLink('https://example.org/')).toThrow('holds no study');
});

test('contents that are not a study, or that unpack beyond the limit, are refused', () => {
  const study = JSON.stringify(PLATE);
  expect(openLink(linkOf(`{}\n${study}\n`)).study).toEqual(PLATE);
  for (const content of ['', study, `[]\n${study}\n`, `{"files":[["a",9]]}\n${study}\nshort`])
    expect(() => openLink(linkOf(content))).toThrow('The link is damaged.');
  expect(() => openLink(linkOf('{}\n[1]\n'))).toThrow('not a study');
  expect(() => openLink(linkOf(new Uint8Array(9 * 2 ** 20)))).toThrow('more than 8 MB');
});

test('an unsound view is left out, and the study opens', () => {
  const view = {
    center: 'here',
    size: [0, 1],
    tilt: 99,
    peel: 1e9,
    cut: { normal: [0, 0, 0], share: 0 },
    edges: false,
    later: 1,
  };
  expect(openLink(linkOf(`${JSON.stringify({ view })}\n${JSON.stringify(PLATE)}\n`)).view).toEqual({ edges: false });
});

test('what a newer Meshwright made is refused with that reason', async () => {
  const newer = { version: 2, steps: 'of another form' };
  expect(() => openLink(linkOf(`{}\n${JSON.stringify(newer)}\n`))).toThrow(/version 2.*newer Meshwright/);
  expect(() => openLink('#study=2.whatever~comes')).toThrow(/version 2.*newer Meshwright/);
  expect(() => openStudy(JSON.stringify(newer), 'next.json')).toThrow(/next\.json.*version 2.*newer Meshwright/);
  expect(checkStudy(newer).map(({ place }) => place.path)).toEqual([['version']]);
  await expect(runStudy(newer as unknown as Study)).rejects.toThrow('newer Meshwright');
});

test('a study that is too large, or lacks a file, gets no link', async () => {
  const carrying = (bytes: Uint8Array) => makeLink(OUTLINE, { files: new Map([['a.poly', bytes]]) });
  await expect(carrying(noise(MOST_LINK_CHARACTERS))).rejects.toThrow(/too large.*characters.*Send it as a file/);
  await expect(carrying(new Uint8Array(9 * 2 ** 20))).rejects.toThrow(/too large.*8 MB/);
  await expect(makeLink(OUTLINE)).rejects.toThrow(/a\.poly.*not at hand/);
  await expect(makeLink(PLATE, { site: 'example.org' })).rejects.toThrow('not the address of a site');
});

test('an image to trace over goes along if it fits, and else is left out with a note', async () => {
  const study = { ...PLATE, backdrop: { path: 'a.png', corner: [0, 0] as [number, number], width: 1, opacity: 1 } };
  const notes: string[] = [];
  const sent = async (length: number) =>
    openLink(await makeLink(study, { files: new Map([['a.png', noise(length)]]), onNote: (text) => notes.push(text) }));
  expect([...(await sent(100)).files.keys()]).toEqual(['a.png']);
  expect(notes).toEqual([]);
  expect(await sent(MOST_LINK_CHARACTERS)).toEqual({ study: PLATE, files: new Map(), view: {} });
  expect(notes).toEqual([expect.stringContaining('left out')]);
});
