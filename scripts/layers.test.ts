import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, toolPath } from './programs.mjs';

const IMPORTS = 'eslint(no-restricted-imports)';
const importing = (path: string): string => `export { value } from '${path}';\n`;

const kernelFolders = readdirSync(join(ROOT, 'src', 'kernel'), { withFileTypes: true }).filter((entry) =>
  entry.isDirectory(),
);

/** A file, its code, and the rule that must refuse it; none where it is allowed. */
const CASES: [file: string, code: string, rule?: string][] = [
  ['src/kernel/math/up.ts', importing('../mesh/value.ts'), IMPORTS],
  ['src/kernel/base/up.ts', importing('../math/value.ts'), IMPORTS],
  ['src/kernel/fem/deep/up.ts', importing('../../adapt/value.ts'), IMPORTS],
  ['src/kernel/mesh/type.ts', "export type { Value } from '../geometry/value.ts';\n", IMPORTS],
  ['src/kernel/mesh/lazy.ts', "export const value = import('../../study/value.ts');\n", IMPORTS],
  ['src/kernel/mesh/zod.ts', importing('zod'), IMPORTS],
  ['src/kernel/mesh/three.ts', importing('three/addons'), IMPORTS],
  ['src/kernel/mesh/node.ts', importing('node:fs'), 'import(no-nodejs-modules)'],
  ['src/kernel/mesh/page.ts', 'export const value = document.title;\n', 'eslint(no-restricted-globals)'],
  ['src/formats/node.ts', importing('node:fs'), 'import(no-nodejs-modules)'],
  ['src/formats/up.ts', importing('../study/value.ts'), IMPORTS],
  ['src/study/up.ts', importing('../../workers/value.ts'), IMPORTS],
  ['src/study/library.ts', importing('../index.ts'), IMPORTS],
  ['workers/up.ts', importing('../src/studio/value.ts'), IMPORTS],
  ['src/cli/up.ts', importing('../studio/value.ts'), IMPORTS],
  ['src/study/any.ts', 'export const value: any = 1;\n', 'typescript(no-explicit-any)'],
  ['src/study/floating.ts', 'Promise.reject(new Error());\n', 'typescript(no-floating-promises)'],
  ['src/study/hen.ts', importing('./egg.ts'), 'import(no-cycle)'],
  ['src/study/egg.ts', importing('./hen.ts'), 'import(no-cycle)'],
  ['src/kernel/adapt/down.ts', importing('../mesh/value.ts')],
  ['src/kernel/math/up.test.ts', importing('../../study/value.ts')],
  ['src/kernel/math/up.testkit.ts', importing('../../study/value.ts')],
  // A new folder of the kernel needs its place in the order.
  ...kernelFolders.map(({ name }): [string, string, string] => [
    `src/kernel/${name}/out.ts`,
    importing('../../formats/value.ts'),
    IMPORTS,
  ]),
];

test('the linter refuses what breaks the layers, and nothing else', () => {
  const folder = mkdtempSync(join(tmpdir(), 'meshwright-'));
  try {
    for (const file of ['.oxlintrc.json', 'tsconfig.json']) copyFileSync(join(ROOT, file), join(folder, file));
    symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
    for (const [file, code] of CASES) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), code);
    }
    const words = [toolPath('oxlint'), '--format', 'json', 'src', 'workers'];
    const { status, stdout } = spawnSync(process.execPath, words, { cwd: folder, encoding: 'utf8' });
    const { diagnostics } = JSON.parse(stdout) as { diagnostics: { filename: string; code: string }[] };
    const found = diagnostics.map(({ filename, code }) => `${filename.replaceAll('\\', '/')} ${code}`);
    expect(new Set(found)).toEqual(new Set(CASES.flatMap(([file, , rule]) => (rule ? [`${file} ${rule}`] : []))));
    expect(status).toBe(1);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
