import { expect, pixelOf, test } from './studio.ts';

const CELL = {
  version: 1,
  geometry: [{ name: 'cell', type: 'rectangle', from: [0, 0], to: [1.4, 1] }],
  physics: { type: 'poisson', source: 1, conditions: [{ on: 'cell.bottom', value: 0 }] },
  steps: [{ type: 'mesh', size: '0.1 + 0.2 * x' }, { type: 'solve' }],
};

test('a side is made periodic with its opposite, and the pair is changed and undone from either', async ({
  page,
  studio,
}) => {
  const pair = page.locator('[data-condition=periodic]');
  await studio.open(CELL);
  await studio.settled();
  await page.mouse.click(...(await pixelOf(page, 0, 0.7)));
  await page.getByRole('dialog').getByRole('button', { name: 'Periodic' }).click();
  await expect(pair).toHaveText(['periodic', 'periodic']);
  await studio.settled();
  await page.keyboard.press('Escape');

  await page.mouse.click(...(await pixelOf(page, 1.4, 0.7)));
  await expect(page.getByRole('combobox', { name: 'With' })).toHaveValue('cell.left');
  await page.getByRole('checkbox', { name: 'Antiperiodic' }).check();
  await expect(pair).toHaveText(['antiperiodic', 'antiperiodic']);
  await studio.isAccessible('.condition-popover');
  await studio.button('Free').click();
  await expect(pair).toHaveCount(0);
  await expect(studio.panel.locator('.dot.periodic, .dot.flux')).toHaveCount(0);
});
