import type { Page } from '@playwright/test';
import { expect, pixelOf, test, type Studio } from './studio.ts';

const PLATE = {
  version: 1,
  parameters: { reach: 0.3 },
  geometry: [
    { name: 'plate', type: 'rectangle', from: [0, 0], to: [4, 2] },
    { name: 'hole', type: 'circle', mode: 'subtract', center: [0.8, 1], radius: 0.3 },
  ],
};
const withControls = (...controls: object[]) => ({ ...PLATE, steps: [{ type: 'mesh', size: 0.4, controls }] });

async function addControl(studio: Studio, name: string): Promise<void> {
  await studio.button('Add a mesh control').click();
  await studio.page.getByRole('menuitem', { name }).click();
}

async function drag(page: Page, from: [number, number], to: [number, number]): Promise<void> {
  await page.mouse.move(...(await pixelOf(page, ...from)));
  await page.mouse.down();
  await page.mouse.move(...(await pixelOf(page, ...to)), { steps: 2 });
}

test('a control is dragged, resized, probed and deleted on the drawing', async ({ page, studio }) => {
  await studio.open(withControls({ type: 'disk', size: 0.1, center: [2, 1], radius: 'reach' }));
  await studio.settled();
  const fields = page.locator('.control-rows :is(input, textarea)');
  const values = () => fields.evaluateAll((inputs: HTMLInputElement[]) => inputs.map(({ value }) => value));
  await drag(page, [2, 0.7], [3, 0.7]);
  await page.mouse.up();
  await expect.poll(values).toEqual(['0.1', '3', '1', 'reach']);
  await drag(page, [3.3, 1], [3.6, 1]);
  await page.mouse.up();
  await expect(page.getByRole('region', { name: 'Parameters' }).getByRole('textbox')).toHaveValue('0.6');
  await drag(page, [3, 1], [2, 0.4]);
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect.poll(values).toEqual(['0.1', '3', '1', 'reach']);

  await page.locator('.control-mark .label').dblclick();
  await page.keyboard.type('0.08\n');
  await studio.button('Size field').click();
  await expect(page.getByRole('figure', { name: 'Legend: Size asked' })).toContainText(/about [\d,]+ cells/);
  await page.mouse.move(...(await pixelOf(page, 2.8, 0.8)));
  await expect(page.getByLabel('Probe')).toContainText(/Size asked0\.08.*Set bySize in a disk/);
  await studio.isAccessible();

  await page.keyboard.press('ControlOrMeta+d');
  await expect.poll(values).toEqual(['0.08', '3.1', '0.9', 'reach']);
  await page.keyboard.press('ArrowUp');
  await expect.poll(values).toEqual(['0.08', '3.1', '0.91', 'reach']);
  await page.keyboard.press('Delete');
  await page.locator('.control-mark .label').click();
  await page.keyboard.press('Delete');
  await expect(page.locator('.control-mark')).toHaveCount(0);
  await page.mouse.move(...(await pixelOf(page, 3, 0.8)));
  await expect(page.getByLabel('Probe')).toContainText("the step's size");
  await page.keyboard.press('ControlOrMeta+z');
  await expect(page.locator('.control-mark')).toHaveText('size 0.08');
});

test('a control takes its side from a click, and says when it has lost it', async ({ page, studio }) => {
  await studio.open(withControls());
  await studio.settled();
  await addControl(studio, 'Count on a side');
  await studio.button('Pick on the drawing: On').click();
  await expect(page.locator('.side-picker')).toBeVisible();
  await page.mouse.click(...(await pixelOf(page, 2.5, 2)));
  await expect(page.locator('.control-rows .row-detail')).toHaveText('plate.top · 10 edges');
  await page.mouse.click(...(await pixelOf(page, 0.5, 1)));
  await studio.button('Size…').click();
  await expect(studio.panel.getByRole('textbox', { name: 'Size', exact: true })).toBeFocused();
  await expect(page.locator('.control-mark')).toHaveCount(2);
  await studio.settled();

  await drag(page, [0.8, 1], [-0.3, 2.2]);
  await page.mouse.up();
  await expect(page.locator('.control-rows .faulty')).toContainText('"hole" is gone');
});
