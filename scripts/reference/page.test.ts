import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openStudy, runStudy } from '../../src/index.ts';
import { EXAMPLE, REFERENCE_FILE, referencePage } from './page.ts';

test('the reference page is current', async () => {
  expect(readFileSync(REFERENCE_FILE, 'utf8'), 'Run "npm run docs".').toBe(await referencePage());
});

test('its example runs', async () => {
  const { report } = await runStudy(openStudy(EXAMPLE).study);
  expect(report.outputs!.corner).toBeGreaterThan(0);
});
