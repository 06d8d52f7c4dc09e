import { expect, test } from 'vitest';
import { runStudy } from '../../study/runStudy.ts';
import type { Study } from '../../study/schema.ts';
import { CELL, SECTOR } from '../../study/steps/matching.testkit.ts';
import { setCondition } from '../store/edits.ts';
import { partnersOf, setPeriodic } from './partners.ts';
import { edgesNamed, sidesOf } from './sides.ts';

const studyOf = (shape): Study => ({ version: 1, geometry: [shape], steps: [{ type: 'mesh', size: 1 }] });
const sidesIn = async (study: Study) => sidesOf((await runStudy(study)).model);

test('the likeliest partner is the opposite side of a square, and the other spoke of a sector', async () => {
  const [square, sector] = [await sidesIn(studyOf(CELL)), await sidesIn(studyOf(SECTOR))];
  expect(partnersOf(square, edgesNamed(square, ['cell.top']))[0]).toBe('cell.bottom');
  expect(partnersOf(sector, edgesNamed(sector, ['ring.0']))[0]).toBe('ring.2');
});

test('two chosen sides become one pair, which a condition on its second side replaces', async () => {
  const study = studyOf(CELL);
  const [sides, names] = [await sidesIn(study), ['cell.left', 'cell.top']];
  setPeriodic(study, sides, names, edgesNamed(sides, names));
  expect(study.physics?.conditions).toEqual([{ on: 'cell.left', periodic: 'cell.top' }]);
  setCondition(study, 'cell.top', { value: 1 });
  expect(study.physics?.conditions).toEqual([{ on: 'cell.top', value: 1 }]);
});
