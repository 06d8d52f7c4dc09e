import { expect, test } from 'vitest';
import { parameterOverrides, parseArguments } from './arguments.ts';
import { mesh } from './commands/mesh.ts';
import { run } from './commands/run.ts';

const parse = (line: string): ReturnType<typeof parseArguments> => parseArguments(mesh, line.split(' '));

test('takes options in either form, around the operand', () => {
  const given = parse('--out a.vtu --size -1 --out=b.msh --json --set r=1 --set r=a==b -- --odd.poly');
  expect(given.operands).toEqual(['--odd.poly']);
  expect(Object.fromEntries(given.options)).toMatchObject({ out: ['a.vtu', 'b.msh'], size: ['-1'], json: [] });
  expect(parameterOverrides(given)).toEqual({ r: 'a==b' });
});

test.each([
  ['a --out b --sise 1', 'Did you mean "--size"?'],
  ['a -out b', 'Did you mean "--out"?'],
  ['a --out --json', '--out needs a value.'],
  ['a --out b --json=no', '--json takes no value.'],
  ['a --out b --size 1 --size 2', '--size is given twice.'],
  ['--out b', 'GEOMETRY is missing.'],
  ['a', '--out FILE is missing.'],
])('refuses "%s"', (line, message) => {
  expect(() => parse(line)).toThrow(message);
});

test('takes several operands only where the command does', () => {
  expect(parse('a c --out b').operands).toEqual(['a', 'c']);
  expect(() => parseArguments(run, ['a', 'c'])).toThrow('Only one STUDY is taken, but "c" follows it.');
});
