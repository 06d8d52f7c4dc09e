import { expect, PLATE, test } from './studio.ts';

test.use({ reducedMotion: 'reduce', viewport: { width: 1280, height: 720 } });

test('the panel adds, renames, reorders and deletes, and references follow', async ({ page, studio }) => {
  await studio.open();
  await studio.settled();
  await studio.button('size').click();
  await studio.type('Name', 'h');
  await expect(studio.button('Mesh size h')).toBeVisible();
  await studio.button('h').click();

  await studio.button('plate rectangle').click();
  await studio.type('Name', 'notch');
  await expect(studio.field('Name')).toHaveAccessibleDescription(/taken/);
  await studio.type('Name', 'slab');
  await expect(studio.button(/^Fixed value slab\.left/)).toBeVisible();

  await studio.button('Add a shape').press('Enter');
  await expect(page.getByRole('menuitem', { name: 'Rectangle' })).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await studio.button('Move up').click();
  const shapes = page.getByRole('region', { name: 'Geometry' }).locator('.row-name');
  await expect(shapes).toHaveText(['slab', 'circle', 'notch']);
  await studio.panel.getByRole('button', { name: 'Delete circle' }).click();
  await expect(shapes).toHaveText(['slab', 'notch']);

  await studio.button('Add an output').click();
  await page.getByRole('menuitem', { name: 'Value at a point' }).click();
  await expect(studio.figure('probe')).toHaveText(/\d/);
  await expect(page.locator('[data-output=probe]')).toHaveText('probe');

  await studio.button(/^notch/).click();
  await page.getByRole('combobox', { name: 'Mode' }).selectOption('Region');
  await studio.settled();
  const even = await studio.figure('probe').innerText();
  await studio.type('Coefficient', '50');
  await studio.settled();
  await expect(studio.figure('probe')).not.toHaveText(even);

  await studio.button('Edit description and units').click();
  await expect(studio.field('Description')).toBeFocused();
  await studio.type('Units', 'mm');
  await studio.button(/^Mesh size/).click();
  await studio.type('Size', '0.4');
  await expect(page.getByRole('region', { name: 'Steps' })).toContainText('mm');
  await studio.settled();
  await expect(page.getByRole('alert')).toBeHidden();
});

test('the histogram selects cells, and a long run can be paused and cancelled', async ({ page, studio }) => {
  await studio.open();
  await studio.settled();
  await page.getByRole('slider', { name: /^Histogram/ }).press('ArrowRight');
  await expect(page.getByRole('region', { name: 'Quality' })).toContainText(/[1-9]\d* selected/);
  await studio.button('Isolate').click();
  await studio.button('Clear').click();

  await studio.type('Tolerance', '0.0001');
  await studio.button('Pause').click();
  await studio.settled('running');
  await studio.button('Cancel the run').click();
  await studio.settled('cancelled');
  await expect(studio.figure('est. error')).toContainText('%');
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing in the ${colorScheme} theme`, async ({ page, studio }) => {
    await page.emulateMedia({ colorScheme });
    await studio.open({ ...PLATE, description: 'A plate.', outputs: { corner: { value: 'u', at: [2, 0] } } });
    await studio.settled();
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    await studio.button(/^notch/).click();
    await studio.button(/^Fixed value/).click();
    await studio.type('Value', '1 +');
    await studio.isAccessible();
    for (const name of ['Examples', 'Help and shortcuts', 'Edit as JSON']) {
      await studio.button(name).click();
      await expect(page.locator('dialog')).toBeVisible();
      await studio.isAccessible();
      await page.keyboard.press('Escape');
      await expect(studio.button(name)).toBeFocused();
    }
  });
}
