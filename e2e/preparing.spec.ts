import { expect, pixelOf, test } from './studio.ts';

const HALF = {
  version: 1,
  title: 'Half a plate',
  geometry: [
    { name: 'plate', type: 'rectangle', from: [0, 0], to: [2, 1] },
    { name: 'pin', type: 'circle', mode: 'subtract', center: [1, 0.5], radius: 0.02 },
  ],
  steps: [{ type: 'mesh', size: 0.3 }],
};

test.use({ reducedMotion: 'reduce', viewport: { width: 1280, height: 720 } });

test('a part is defeatured, mirrored and set in air, and the view takes in what grows', async ({ page, studio }) => {
  const add = async (menu, item) => {
    await studio.button(menu).click();
    await page.getByRole('menuitem', { name: item }).click();
  };
  const cells = async () => Number(await page.locator('.viewport-surface').getAttribute('data-cells'));
  const isInView = async (x, y) => {
    const [[left], box] = [await pixelOf(page, x, y), await page.locator('.viewport-surface').boundingBox()];
    return left > box.x && left < box.x + box.width;
  };
  await studio.open(HALF);
  await studio.settled();
  const withPin = await cells();

  await add('Add a shape', /^Defeature/);
  await expect(page.getByText(/Dropped 1 hole.*"pin"/).first()).toBeVisible();
  await expect.poll(cells).toBeLessThan(withPin / 2);
  const half = await cells();

  expect(await isInView(-2, 0)).toBe(false);
  await add('Add a step', /^Mirror/);
  await expect.poll(cells).toBe(2 * half);
  await expect(page.locator('[data-copy=mirror]')).toBeAttached();
  await expect.poll(() => isInView(-2, 0)).toBe(true);
  await studio.button('Delete Mirror').click();

  await add('Add a shape', /^Air/);
  await expect.poll(() => isInView(4, 0)).toBe(true);
  await studio.type('Name', 'oil');
  await expect(studio.button('Delete oil')).toBeVisible();
  await studio.isAccessible();
});
