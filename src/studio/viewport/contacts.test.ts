import { expect, test } from 'vitest';
import { DoubleClicks, PalmGuard } from './contacts.ts';

const contact = (pointerType: string, timeStamp: number, width = 20) => ({
  pointerType,
  timeStamp,
  width,
  height: width,
});

test('a touch is a palm just after a pen, or if it is broad once a pen has been used', () => {
  const guard = new PalmGuard();
  expect(guard.isPalm(contact('touch', 0, 80))).toBe(false);
  guard.note(contact('pen', 1000));
  expect(guard.isPalm(contact('touch', 1200))).toBe(true);
  expect(guard.isPalm(contact('mouse', 1200))).toBe(false);
  expect(guard.isPalm(contact('touch', 5000))).toBe(false);
  expect(guard.isPalm(contact('touch', 5000, 80))).toBe(true);
});

test('a double click is two presses close in time and place, with no drag between', () => {
  const clicks = new DoubleClicks();
  expect([0, 200, 300, 900].map((time) => clicks.isDouble([5, 5], time, 6))).toEqual([false, true, false, false]);
  clicks.noteMove([50, 5], 6);
  expect(clicks.isDouble([5, 5], 1000, 6)).toBe(false);
  expect(clicks.isDouble([50, 5], 1100, 6)).toBe(false);
});
