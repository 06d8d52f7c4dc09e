import { expect, test } from 'vitest';
import { numberOfText, textOfNumber } from './numberText.ts';

test('a percentage is typed as one and stored as a fraction', () => {
  expect(numberOfText('7 %', 'percent')).toBe(0.07);
  expect(textOfNumber(0.07, 'percent')).toBe('7');
});

test('whatever is no plain number stays an expression', () => {
  const typed = ['−1e-3', ' 2 * r ', '0x10', '1e999', ' '];
  expect(typed.map((text) => numberOfText(text))).toEqual([-0.001, '2 * r', '0x10', '1e999', undefined]);
});
