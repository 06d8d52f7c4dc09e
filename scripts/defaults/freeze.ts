// Adds the keys that are new to the table of frozen defaults. It never changes a row that is there.

import { writeFileSync } from 'node:fs';
import { studyJsonSchema } from '../../src/index.ts';
import { breaches, defaultsOf, FROZEN_FILE, frozenDefaults } from './table.ts';

const [frozen, now] = [frozenDefaults(), defaultsOf(studyJsonSchema())];
const rows = Object.entries({ ...now, ...frozen }).toSorted(([a], [b]) => (a < b ? -1 : 1));
writeFileSync(FROZEN_FILE, `${JSON.stringify(Object.fromEntries(rows), undefined, 2)}\n`);
for (const breach of breaches(frozen, now)) {
  console.error(`A frozen default has changed: ${breach}.`);
  process.exitCode = 1;
}
