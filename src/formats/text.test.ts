import { expect, test } from 'vitest';
import { decodeText } from './text.ts';

const TEXT = 'Göttingen 398\n1.0 0.0\n';
const littleEndian = (text: string): Buffer => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['UTF-16 with a mark', littleEndian(`\uFEFF${TEXT}`)],
  ['big-endian UTF-16 with a mark', littleEndian(`\uFEFF${TEXT}`).swap16()],
  ['UTF-16 without a mark', littleEndian(TEXT)],
  ['big-endian UTF-16 without a mark', littleEndian(TEXT).swap16()],
  ['Latin-1', Buffer.from(TEXT, 'latin1')],
])('decodes %s', (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});
