import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import type { Study } from '../src/study/schema.ts';
import { expect, pixelOf, test, type Studio } from './studio.ts';

const HOLED = {
  version: 1,
  units: 'mm',
  geometry: [
    { name: 'plate', type: 'rectangle', from: [0, 0], to: [100, 60] },
    { name: 'hole', type: 'circle', mode: 'subtract', center: [20, 20], radius: 5 },
    { name: 'slot', type: 'rectangle', mode: 'subtract', from: [15, 35], to: [30, 42] },
  ],
  physics: { type: 'poisson', source: 1, conditions: [{ on: 'hole', value: 0 }] },
  steps: [{ type: 'mesh', size: 20 }],
};

/** A drawing with all its lines on one layer. */
const ONE_LAYER = {
  version: 1,
  geometry: [{ name: 'part', type: 'file', path: 'part.poly' }],
  steps: [{ type: 'mesh', size: 1 }],
  files: {
    poly: {
      paths: ['part.poly'],
      base64: btoa('4 2 0 0\n1 0 0\n2 4 0\n3 4 2\n4 0 2\n4 1\n1 1 2 1\n2 2 3 1\n3 3 4 1\n4 4 1 1\n0\n'),
    },
  },
};

type Place = readonly [x: number, y: number];

async function drag(page: Page, from: Place, to: Place): Promise<void> {
  await page.mouse.move(...(await pixelOf(page, ...from)));
  await page.mouse.down();
  await page.mouse.move(...(await pixelOf(page, ...to)), { steps: 2 });
  await page.mouse.up();
}

async function click(page: Page, [x, y]: Place, button: 'left' | 'right' = 'left'): Promise<void> {
  await page.mouse.click(...(await pixelOf(page, x, y)), { button });
}

async function saved(studio: Studio): Promise<Study> {
  const { text } = await studio.download(() => studio.page.keyboard.press('ControlOrMeta+s'));
  return JSON.parse(text) as Study;
}

/** Only the cards: other tests check the rest of the page, which takes much longer. */
async function isAccessibleInBothThemes({ page }: Studio): Promise<void> {
  for (const theme of ['dark', 'light']) {
    await page.evaluate((chosen) => (document.documentElement.dataset.theme = chosen), theme);
    const { violations } = await new AxeBuilder({ page }).include('.viewport').include('.rows').analyze();
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  }
}

test.use({ viewport: { width: 1280, height: 720 }, contextOptions: { reducedMotion: 'reduce' } });

test('shapes are enclosed, moved, repeated, pasted and hidden, and each undoes in one step', async ({
  page,
  studio,
}) => {
  await studio.open(HOLED);
  await studio.settled();
  await drag(page, [-4, 50], [40, 10]);
  await expect(page.getByRole('toolbar', { name: '2 shapes' })).toContainText('15 × 27 mm');
  await drag(page, [20, 20], [10, 20]);

  await click(page, [10, 20], 'right');
  await isAccessibleInBothThemes(studio);
  await page.getByRole('menuitem', { name: 'Linear pattern…' }).click();
  await studio.field('Step x').fill('0');
  await expect(page.getByRole('form', { name: 'Linear pattern' })).toContainText('A step of 0');
  await isAccessibleInBothThemes(studio);
  await studio.type('Step x', '50 / 2');
  await expect(page.getByRole('toolbar', { name: '6 shapes' })).toBeVisible();

  await page.keyboard.press('Escape');
  await click(page, [60, 20]);
  await page.keyboard.press('F2');
  await studio.type('New name', 'pin');
  await page.keyboard.press('ControlOrMeta+c');
  await page.mouse.move(...(await pixelOf(page, 85, 30)));
  await page.keyboard.press('ControlOrMeta+v');
  await expect(page.getByRole('toolbar', { name: 'Shape pin2' })).toBeVisible();
  await studio.button('Hide pin2').click();

  const { geometry, physics } = await saved(studio);
  expect(physics!.conditions).toEqual([{ on: ['hole', 'hole2', 'pin', 'pin2'], value: 0 }]);
  expect(geometry!.at(-1)).toMatchObject({ hidden: true, center: [expect.closeTo(85, 0), expect.closeTo(30, 0)] });
  for (let step = 0; step < 5; step++) await page.keyboard.press('ControlOrMeta+z');
  expect(await saved(studio)).toEqual(HOLED);
});

test('sides on one layer are named by clicks, and keep their condition when the part is turned', async ({
  page,
  studio,
}) => {
  await studio.open(ONE_LAYER);
  await studio.settled();
  await click(page, [0, 1]);
  await page.keyboard.down('Shift');
  await click(page, [1, 0]);
  await page.keyboard.up('Shift');
  await expect(page.getByRole('dialog', { name: 'Condition on 2 sides' })).toBeVisible();
  await studio.type('Name of the sides', 'cold');
  await page.getByRole('dialog', { name: 'Condition on cold' }).getByRole('button', { name: 'Value' }).click();
  await expect(page.locator('[data-condition=value][data-on=cold]')).toBeVisible();
  await isAccessibleInBothThemes(studio);
  await page.keyboard.press('Escape');

  await page.keyboard.press('Shift+T');
  await studio.type('Turn by', '90');
  const { groups } = await saved(studio);
  expect(groups).toEqual({
    cold: {
      nearEach: [
        [2, -1],
        [3, 1],
      ],
    },
  });
});

test('an image is dropped, measured and given its true scale', async ({ page, studio }) => {
  await studio.open(HOLED);
  await studio.settled();
  await expect(page.locator('.scale-bar')).toHaveText('10 mm');
  await page.evaluate(async () => {
    const canvas = new OffscreenCanvas(40, 20);
    canvas.getContext('2d')!.fillRect(5, 5, 30, 10);
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([await canvas.convertToBlob()], 'photo.png'));
    dispatchEvent(new DragEvent('drop', { dataTransfer }));
  });
  await expect(page.locator('[data-backdrop="photo.png"]')).toBeVisible();
  await studio.type('Width', '80');
  await isAccessibleInBothThemes(studio);
  await studio.button('Set the scale…').click();
  await drag(page, [0, 0], [100, 0]);
  await expect(page.getByRole('status', { name: 'Measurement' })).toContainText('Distance 100 mm');
  await studio.type('True length', '50');
  const { backdrop, files } = await saved(studio);
  expect(backdrop).toMatchObject({ path: 'photo.png', width: 40 });
  expect(Object.values(files!)[0].paths).toEqual(['photo.png']);
});

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true });

  test('fingers pinch, pan and drag, and a palm beside a pen does nothing', async ({ page, studio }) => {
    await studio.open(HOLED);
    await studio.settled();
    const device = await page.context().newCDPSession(page);
    const touch = (type: 'touchStart' | 'touchMove' | 'touchEnd', ...places: Place[]) =>
      device.send('Input.dispatchTouchEvent', { type, touchPoints: places.map(([x, y], id) => ({ x, y, id })) });
    const pen = (type: 'mousePressed' | 'mouseMoved' | 'mouseReleased', [x, y]: Place) =>
      device.send('Input.dispatchMouseEvent', { type, x, y, pointerType: 'pen', button: 'left', clickCount: 1 });
    const scale = async () => Number(await page.locator('.viewport-surface').getAttribute('data-scale'));

    // The first finger has begun to drag the plate when the second comes down.
    const [[x, y], before] = [await pixelOf(page, 50, 30), await scale()];
    // Each press sets off at once, or a slow machine would take it for a long one.
    await Promise.all([touch('touchStart', [x - 70, y]), touch('touchMove', [x - 100, y])]);
    await touch('touchStart', [x - 100, y], [x + 100, y]);
    await touch('touchMove', [x - 50, y + 30], [x + 110, y + 30]);
    await touch('touchEnd');
    await expect.poll(scale).toBeCloseTo(0.8 * before, 2);
    expect(await pixelOf(page, 50, 30)).toEqual([expect.closeTo(x + 30, -1), expect.closeTo(y + 30, -1)]);

    await touch('touchStart', await pixelOf(page, 80, 45));
    await expect(page.getByRole('menu', { name: 'Commands' })).toBeVisible();
    await touch('touchEnd');
    await page.getByRole('menuitem', { name: 'Lock or unlock' }).tap();

    const [start, onward] = [await pixelOf(page, 20, 20), await pixelOf(page, 30, 20)];
    await Promise.all([pen('mousePressed', start), pen('mouseMoved', onward)]);
    await touch('touchStart', [x + 150, y + 80]);
    await touch('touchMove', [x + 100, y + 90]);
    await pen('mouseMoved', await pixelOf(page, 70, 20));
    await pen('mouseReleased', await pixelOf(page, 70, 20));
    await touch('touchEnd');
    expect(await scale()).toBeCloseTo(0.8 * before, 2);
    expect((await saved(studio)).geometry).toMatchObject([
      { from: [0, 0], locked: true },
      { center: [expect.closeTo(70, 0), 20] },
      { from: [15, 35] },
    ]);
  });
});
