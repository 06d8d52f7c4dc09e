import { expect, test } from 'vitest';
import { turnAbout } from '../../kernel/math/plane.ts';
import type { WrittenControl } from '../../study/controls/table.ts';
import { open, PLATE, study } from '../sketch/sketch.testkit.ts';
import { editStudy } from '../store/document.ts';
import { selectShapes } from '../store/selection.ts';
import { selectAll, shiftSelected } from './commands.ts';
import { changeSelected, mapLoad } from './load.ts';

function openWith(...controls: WrittenControl[]): void {
  open([PLATE, { type: 'circle', mode: 'subtract', center: [1, 1], radius: 0.5 }]);
  editStudy((draft) => draft.steps.push({ type: 'mesh', controls }));
}

test('controls with a place of their own go along with the whole drawing', () => {
  openWith({ type: 'disk', size: 0.1, center: [3, 1], radius: 0.5 }, { type: 'point', size: 0.1, at: [4, 3] });
  selectAll();
  changeSelected((load) => mapLoad(load, turnAbout([0, 0], 90, 2)));
  expect(study().steps[0]).toMatchObject({ controls: [{ center: [-2, 6], radius: 1 }, { at: [-6, 8] }] });
});

test('with one shape, only those on its outline do', () => {
  openWith({ type: 'point', size: 0.1, at: [3, 1] }, { type: 'point', size: 0.1, at: [4, 3] });
  selectShapes([0]);
  shiftSelected([0.25, 0]);
  expect(study().steps[0]).toMatchObject({ controls: [{ at: [3, 1] }, { at: [4.25, 3] }] });
});
