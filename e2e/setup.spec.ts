import { expect, pixelOf, test } from './studio.ts';

const BAR = {
  version: 1,
  geometry: [{ name: 'bar', type: 'rectangle', from: [0, 0], to: [60, 20] }],
  steps: [{ type: 'mesh', size: 10 }],
};

test.use({ viewport: { width: 1180, height: 680 } });

test('stress is chosen, a load is changed on its side, a probe is dragged, and undo leads back from heat', async ({
  page,
  studio,
}) => {
  const rows = page.getByRole('region', { name: 'Physics' }).locator('.row-name');
  await studio.open(BAR);
  await studio.settled();
  await studio.button('Choose a physics').click();
  await page.getByRole('menuitem', { name: /^Stress/ }).click();
  await expect(rows).toHaveText(['Elasticity', 'Fixed', 'Force']);
  await expect(page.getByRole('combobox', { name: 'Material' })).toHaveValue('Steel');

  await page.mouse.click(...(await pixelOf(page, 60, 6)));
  await page.getByRole('dialog').getByRole('button', { name: 'Pressure' }).click();
  await page.keyboard.type('-7\n');
  await expect(page.locator('[data-condition=pressure]')).toHaveText('pressure −7 MPa');
  await studio.isAccessible('.condition-popover');
  await page.keyboard.press('Escape');

  await studio.button('Add an output').click();
  await page.getByRole('menuitem', { name: 'Value at a point' }).click();
  await page.locator('[data-output=probe] .grip').hover();
  await page.mouse.down();
  await page.mouse.move(...(await pixelOf(page, 50, 10)), { steps: 2 });
  await page.mouse.up();
  await expect(studio.button('probe mises at (50, 10)')).toBeVisible();
  await expect(studio.figure('probe')).toHaveText(/^(7\.0|6\.99|7 )/);

  await studio.button('Change the physics').click();
  await page.getByRole('menuitem', { name: /^Heat/ }).click();
  await expect(rows).toHaveText(['Heat', 'Convection', 'Temperature']);
  await page
    .getByRole('status')
    .filter({ hasText: 'Did not carry over' })
    .getByRole('button', { name: 'Undo' })
    .click();
  await expect(rows).toHaveText(['Elasticity', 'Fixed', 'Pressure']);
});
