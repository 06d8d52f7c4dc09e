import { expect, test } from 'vitest';
import { bytesOf } from '../formats.testkit.ts';
import { ABSENT, Numbering } from './numbering.ts';
import { seededRandom } from './reading.testkit.ts';
import { Scanner } from './scanner.ts';

const scan = (text: string): Scanner => new Scanner(bytesOf(text), { comments: '#' });

test('numbers are rounded as the language rounds them', () => {
  const random = seededRandom(7);
  const digits = (count: number): string => Array.from({ length: count }, () => random(10)).join('');
  const words = [
    ...'9007199254740993 9007199254740993.00000000000000000001 1e23 4.9e-324 1.7976931348623157e308 -0 .5 5.'.split(
      ' ',
    ),
    ...Array.from({ length: 20_000 }, () => `${digits(1 + random(4))}.${digits(random(34))}e${random(240) - 120}`),
    ...Array.from({ length: 20_000 }, () => String((random(2 ** 30) - 2 ** 29) / (1 + random(2 ** 30)))),
  ];
  const scanner = scan(words.join(' '));
  expect(words.filter((word) => !Object.is(scanner.real('a number'), Number(word)))).toEqual([]);
});

test("Fortran's exponents and full columns are read", () => {
  const scanner = scan('1.5D-3 2.5d+2 1.25-3 1.0E+00-2.0E+00 0.5-0.25 # 7\r3.0');
  expect(Array.from({ length: 7 }, () => scanner.real('a number'))).toEqual([0.0015, 250, 0.00125, 1, -2, 0.5, -0.25]);
  expect(scanner.whole('a count')).toBe(3);
  expect([scan(' 1.5+2  7').realIn(0, 8), scan('  1 2 ').realIn(0, 6), scan('1234').realIn(1, 3)]).toEqual([
    150,
    NaN,
    23,
  ]);
});

test('a fault has its line, whatever ends the lines', () => {
  const scanner = scan('1\r\n2\r3\n\n1,5');
  for (let i = 0; i < 3; i++) scanner.whole('a count');
  expect(() => scanner.real('a coordinate')).toThrow('line 5: Expected a coordinate, but found "1,5".');
  expect(() => scan('nan').real('a coordinate')).toThrow(/found "nan"/);
  expect(() => scan('2.5').whole('a count')).toThrow(/whole number/);
  expect(() => scan('\n99999999999 1').count('nodes')).toThrow(/line 2: The file announces 99,999,999,999 nodes/);
  expect([scan('-nan(ind)').value(''), scan('-Inf').value('')]).toEqual([NaN, -Infinity]);
});

test('sparse numbers are found, and repeats refused', () => {
  const numbering = new Numbering();
  const numbers = [5, 6, 7, -3, ...Array.from({ length: 500 }, (_, i) => 2 ** 32 * i + 1024)];
  expect(numbers.every((number) => numbering.add(number))).toBe(true);
  expect(numbers.map((number) => numbering.indexOf(number))).toEqual([...numbers.keys()]);
  expect([numbering.add(6), numbering.indexOf(8)]).toEqual([false, ABSENT]);
});
