import { expect, test } from 'vitest';
import { renamedAround } from './readStudy.ts';

const filesOf = (contents: Record<string, number>) =>
  new Map(Object.entries(contents).map(([path, byte]) => [path, Uint8Array.of(byte)]));

test('a second file of the same name does not replace the first', () => {
  const held = filesOf({ 'a.poly': 1, 'a.node': 2, 'a-2.node': 9 });
  expect(renamedAround(filesOf({ 'a.poly': 1, 'a.node': 3 }), held)).toEqual(filesOf({ 'a-3.poly': 1, 'a-3.node': 3 }));
  expect(renamedAround(filesOf({ 'a.poly': 1, 'a.node': 2 }), held)).toEqual(filesOf({ 'a.poly': 1, 'a.node': 2 }));
});
