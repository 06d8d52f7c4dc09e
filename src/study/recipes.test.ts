import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { fileStem } from './fileStem.ts';
import { fragmentFor } from './link.ts';
import { codeFor, commandFor } from './recipes.ts';
import type { Study } from './schema.ts';
import { saveStudy } from './storedStudy.ts';

/** Text with a meaning of its own in a shell, or in JavaScript. */
const AWKWARD = '-n "a" \'b\' `c` $(d) ${e} %f% !g; h\\\n*/ </script>\u2028 ../ü';
const STUDY = JSON.parse(
  `{ "version": 1, "title": ${JSON.stringify(AWKWARD)}, "parameters": { "__proto__": { "value": 2 } }, "steps": [] }`,
) as Study;

test('a title becomes a plain file name', () => {
  expect(fileStem(AWKWARD)).toBe('n-a-b-c-d-e-f-g-h-script-ü');
  expect(fileStem('…')).toBe('study');
  expect(fileStem('x'.repeat(500))).toHaveLength(60);
});

test.skipIf(process.platform === 'win32')('a shell takes the command as the words that were meant', async () => {
  const fragment = await fragmentFor(STUDY);
  const wordsOf = (command: string): string[] =>
    spawnSync('sh', ['-c', `meshwright() { printf '%s\\n' "$@"; }; ${command}`], { encoding: 'utf8' })
      .stdout.trimEnd()
      .split('\n');
  const stem = fileStem(AWKWARD);
  expect(wordsOf(commandFor(AWKWARD, fragment))).toEqual(['run', fragment, '--out', `${stem}.vtu`]);
  expect(wordsOf(commandFor(AWKWARD))).toEqual(['run', `${stem}.json`, '--out', `${stem}.vtu`]);
});

test('the study in the code is the study, whatever its text', async () => {
  const [, literal] = /^const study = (\{$.*?^\});$/ms.exec(codeFor(AWKWARD, await saveStudy(STUDY)))!;
  const address = `data:text/javascript,${encodeURIComponent(`export default ${literal}`)}`;
  const { default: study } = (await import(address)) as { default: Study };
  expect(JSON.stringify(study)).toBe(JSON.stringify(STUDY));
});
