import { expect, test, type Page } from '@playwright/test';
import { pixelOf } from './studio.ts';

/** Its solution is u = x, whatever the mesh, for as long as the hole is held at that too. */
const PLATE = {
  version: 1,
  title: 'Plate',
  parameters: { radius: 0.2 },
  geometry: [
    { name: 'plate', type: 'rectangle', from: [0, 0], to: [2, 1] },
    { name: 'hole', type: 'circle', center: [0.5, 0.5], radius: 'radius', mode: 'subtract' },
  ],
  physics: { type: 'poisson', order: 2, conditions: [{ on: '*', value: 'x' }] },
  steps: [{ type: 'mesh', size: 0.25 }, { type: 'adapt' }],
};

const surfaceOf = (page: Page) => page.locator('.viewport-surface');
const probeOf = (page: Page) => page.getByLabel('Probe');

async function openPlate(page: Page): Promise<void> {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.route('**/plate.json', (route) => route.fulfill({ json: PLATE }));
  await page.goto('./?open=plate.json');
  await expect(surfaceOf(page)).toHaveAttribute('data-colouring', 'solution');
}

async function pointAt(page: Page, x: number, y: number): Promise<void> {
  await page.mouse.move(...(await pixelOf(page, x, y)), { steps: 2 });
}

/** The colour on the screen in the square of three pixels about a point, as the least of each channel: edges are lighter. */
async function colourAt(page: Page, x: number, y: number): Promise<number[]> {
  await expect(page.locator('.mesh-canvas > canvas')).toHaveAttribute('data-drawn', 'true');
  const [left, top] = await pixelOf(page, x, y);
  const picture = await page.screenshot({ clip: { x: left - 1, y: top - 1, width: 3, height: 3 } });
  return page.evaluate(
    async (bytes) => {
      const context = new OffscreenCanvas(3, 3).getContext('2d')!;
      context.drawImage(await createImageBitmap(new Blob([Uint8Array.from(bytes)])), 0, 0);
      const { data } = context.getImageData(0, 0, 3, 3);
      return [0, 1, 2].map((channel) => Math.min(...data.filter((_, i) => i % 4 === channel)));
    },
    [...picture],
  );
}

/** Viridis is #21918c in its middle. */
async function showsMiddleOfScale(page: Page, x: number, y: number): Promise<boolean> {
  const colour = await colourAt(page, x, y);
  return [0x21, 0x91, 0x8c].every((channel, i) => Math.abs(colour[i] - channel) < 16);
}

test('the mesh follows the hole as it is dragged and resized, and Esc puts it back', async ({ page }) => {
  await openPlate(page);
  await expect.poll(() => showsMiddleOfScale(page, 1, 0.5)).toBe(true);
  await expect(page.getByRole('note')).toContainText('Drag the hole');

  await pointAt(page, 0.5, 0.5);
  await page.mouse.down();
  await pointAt(page, 1, 0.5);
  await expect.poll(async () => Math.min(...(await colourAt(page, 0.9, 0.55)))).toBeGreaterThan(180);
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await pointAt(page, 1, -0.2);
  await expect.poll(() => showsMiddleOfScale(page, 1, 0.5)).toBe(true);
  await expect(page.getByRole('note')).toBeHidden();

  await page.locator('[data-handle=radius]').waitFor();
  await pointAt(page, 0.7, 0.5);
  await page.mouse.down();
  await pointAt(page, 0.8, 0.5);
  await expect(page.locator('.readout')).toHaveText('r 0.3');
  await page.mouse.up();
  const bar = page.getByRole('toolbar', { name: 'Shape hole' });
  await expect(bar).toContainText('r 0.3');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(bar).toContainText('r 0.2');

  await bar.getByRole('button', { name: 'Region' }).click();
  await pointAt(page, 0.45, 0.45);
  await expect(probeOf(page)).toContainText('0.45, 0.45');
});

test('a side takes a condition, and shows it', async ({ page }) => {
  await openPlate(page);
  await pointAt(page, 2, 0.3);
  await expect(page.locator('[data-side="plate.right"]')).toContainText('u = x');
  await page.mouse.click(...(await pixelOf(page, 2, 0.3)));
  const popover = page.getByRole('dialog', { name: 'Condition on plate.right' });
  await popover.getByRole('button', { name: 'Flux' }).click();
  await popover.getByRole('textbox', { name: 'Flux' }).fill('-2');
  await page.keyboard.press('Enter');
  await expect(page.locator('[data-condition=flux][data-on="plate.right"]')).toHaveText('flux −2');
  await popover.getByRole('button', { name: 'Free' }).click();
  await expect(page.locator('[data-condition=flux]')).toHaveCount(0);
  await page.keyboard.press('Escape');
  await expect(popover).toBeHidden();
});

test('colourings, the probe and the raised view, through a lost context', async ({ page }) => {
  await openPlate(page);
  const canvas = page.locator('.mesh-canvas > canvas');
  const colourings = page.getByRole('group', { name: 'Colour by' });
  await expect(canvas).toHaveAttribute('data-drawn', 'true');
  const textures = await canvas.getAttribute('data-textures');
  for (const [name, title] of Object.entries({
    Error: 'Estimated error',
    Size: 'Cell size',
    Quality: 'Smallest angle',
    Solution: 'Solution',
  })) {
    await colourings.getByRole('button', { name }).click();
    await expect(page.getByRole('figure', { name: `Legend: ${title}` })).toBeVisible();
    await expect(canvas).toHaveAttribute('data-drawn', 'true');
  }
  await expect(canvas).toHaveAttribute('data-textures', textures!);

  const device = await canvas.evaluateHandle((own: HTMLCanvasElement) =>
    own.getContext('webgl2')!.getExtension('WEBGL_lose_context')!,
  );
  await device.evaluate((own) => own.loseContext());
  await expect(page.getByRole('alert')).toContainText('graphics device was reset');
  await device.evaluate((own) => own.restoreContext());
  await expect.poll(() => showsMiddleOfScale(page, 1, 0.5)).toBe(true);

  await pointAt(page, 1.5, 0.25);
  await expect(probeOf(page).getByRole('definition').nth(1)).toHaveText('1.5');

  // The middle of the plate is also the middle of the scale, so it stays where it is as the view tilts about it.
  const middle = await pixelOf(page, 1, 0.5);
  await page.getByRole('button', { name: 'Raised view' }).click();
  await expect(surfaceOf(page)).not.toHaveAttribute('data-tilt', '0');
  await page.mouse.move(...middle);
  await expect(probeOf(page).getByRole('definition').nth(1)).toHaveText('1');
  const turn = await surfaceOf(page).getAttribute('data-turn');
  await page.mouse.down();
  await page.mouse.move(middle[0] + 60, middle[1]);
  await page.mouse.up();
  await expect(surfaceOf(page)).not.toHaveAttribute('data-turn', turn!);
});

test('without WebGL the page says so, and the rest still works', async ({ playwright, launchOptions, baseURL }) => {
  const browser = await playwright.chromium.launch({ ...launchOptions, args: ['--disable-3d-apis', '--disable-quic'] });
  const page = await browser.newPage({ baseURL });
  await openPlate(page);
  await expect(page.getByRole('alert')).toContainText('without WebGL');
  await page.keyboard.press('o');
  await pointAt(page, 1.5, 0.5);
  await page.mouse.down();
  await pointAt(page, 1.7, 0.5);
  await page.mouse.up();
  await expect(page.getByRole('toolbar', { name: 'Shape hole2' }).getByRole('button', { name: 'Cut' })).toHaveAttribute(
    'aria-pressed',
    'true',
  );

  await page.getByRole('button', { name: 'New' }).click();
  const card = (await page.getByRole('alert').boundingBox())!;
  const button = (await page.getByRole('button', { name: 'Draw a circle' }).boundingBox())!;
  expect(card.y).toBeGreaterThan(button.y + button.height);
  await browser.close();
});
