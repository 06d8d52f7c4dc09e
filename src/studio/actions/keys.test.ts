import { expect, test } from 'vitest';
import { spellingsOf } from './keys.ts';

const NONE = { ctrlKey: false, metaKey: false, altKey: false, shiftKey: false };

test.each([
  ['mod+shift+z', { key: 'Z', code: 'KeyZ', metaKey: true, shiftKey: true }],
  ['mod+z', { key: 'z', code: 'KeyY', ctrlKey: true }],
  ['mod+z', { key: 'я', code: 'KeyZ', ctrlKey: true }],
  ['shift+1', { key: '!', code: 'Digit1', shiftKey: true }],
  ['?', { key: '?', code: 'Slash', shiftKey: true }],
  ['shift+arrowleft', { key: 'ArrowLeft', code: 'ArrowLeft', shiftKey: true }],
])('%s is recognised in %j', (keys, press) => {
  expect(spellingsOf({ ...NONE, ...press })).toContain(keys);
});
