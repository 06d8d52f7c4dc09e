import type { Page } from '@playwright/test';
import { airfoil, expect, pixelOf, test } from './studio.ts';

const FIRST_HEIGHT = 1e-7;
const GROWTH = 1.6;

/** Few cells, from a far field of 100 chords down to the thinnest. */
function layered(...more: object[]) {
  return {
    version: 1,
    title: 'Body',
    geometry: [
      { name: 'air', type: 'circle', radius: 100 },
      { name: 'body', type: 'ellipse', mode: 'subtract', center: [0.5, 0], radii: [0.5, 0.25] },
    ],
    steps: [{ type: 'layers', walls: 'body', firstHeight: FIRST_HEIGHT, growth: GROWTH, curvatureAngle: 20 }, ...more],
  };
}

const surfaceOf = (page: Page) => page.locator('.viewport-surface');
const scaleOf = async (page: Page) => Number(await surfaceOf(page).getAttribute('data-scale'));
const cellsOf = async (page: Page) => Number(await surfaceOf(page).getAttribute('data-cells'));

/** The middles of the dark lines that cross a column of the screen, in pixels from its top. */
async function linesAcross(page: Page, x: number, y: number, height: number): Promise<number[]> {
  await expect(page.locator('.mesh-canvas > canvas')).toHaveAttribute('data-drawn', 'true');
  const picture = await page.screenshot({ clip: { x, y, width: 1, height } });
  const reds = await page.evaluate(
    async ([bytes, rows]) => {
      const context = new OffscreenCanvas(1, rows).getContext('2d')!;
      context.drawImage(await createImageBitmap(new Blob([Uint8Array.from(bytes)])), 0, 0);
      return [...context.getImageData(0, 0, 1, rows).data].filter((_, i) => i % 4 === 0);
    },
    [[...picture], height] as const,
  );
  const ink = reds.map((red) => Math.max(...reds) - red);
  return ink.flatMap((own, row) => {
    const [above, below] = [ink[row - 1] ?? 0, ink[row + 1] ?? 0];
    return own > 40 && own > above && own >= below ? row + 0.5 + (below - above) / (above + own + below) : [];
  });
}

test.use({ reducedMotion: 'reduce', viewport: { width: 1280, height: 720 } });

test('a dropped airfoil grows layers from a first height, and is exported for a solver', async ({ page, studio }) => {
  await studio.open();
  await studio.settled();
  await studio.drop({ 'teardrop.dat': airfoil() });
  await studio.button('Grow boundary layers').click();
  await expect(studio.field('First height')).toHaveAttribute('placeholder', '2.35e−5, from y+');
  await expect(studio.field('Reynolds number')).toHaveValue('1e6');
  await studio.type('Growth', '1.5');
  await studio.settled();

  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await studio.type('First height', '0.002');
  await expect(studio.figure('first height')).toHaveText('0.002');
  await studio.settled();
  const whole = await cellsOf(page);

  // That edit played the growth, so the timeline has every layer.
  await page.getByRole('slider', { name: 'Timeline' }).press('Home');
  const counts = [];
  for (const layer of [2, 3, 4]) {
    await page.keyboard.press('ArrowRight');
    await expect(studio.playback).toContainText(`layer ${layer}`);
    await expect(page.locator('.layer-marks')).toHaveAttribute('data-front', /^[1-9]/);
    counts.push(await cellsOf(page));
  }
  expect(counts[0] < counts[1] && counts[1] < counts[2] && counts[2] < whole).toBe(true);
  await studio.button('Play').click();
  await studio.settled();
  await expect(page.locator('.layer-marks')).toHaveCount(0);

  const exported = async (format: RegExp) => {
    await studio.button('Export the mesh').click();
    return studio.download(() => page.getByRole('menuitem', { name: format }).click());
  };
  await studio.button('Vector-Added').click();
  await expect(studio.figure('curved edges')).toContainText('%');
  await studio.settled();
  const su2 = await exported(/^SU2/);
  expect(su2.text).toMatch(new RegExp(`NELEM= *${whole}\\s`));
  expect(su2.text).toMatch(/MARKER_TAG= *airfoil_wall/);
  await expect(page.getByRole('status').filter({ hasText: 'Exported teardrop.su2' })).toBeVisible();
  const foam = await exported(/^OpenFOAM/);
  expect([foam.name, foam.text.slice(0, 2)]).toEqual(['teardrop.zip', 'PK']);
  expect(foam.text).toContain('constant/polyMesh/boundary');
  // Gmsh's type 10 is the quad of nine nodes.
  expect((await exported(/^Gmsh 2\.2 \(/)).text.split('$Elements')[1]).toMatch(/^\d+ 10 2 /m);
});

for (const order of [1, 3]) {
  test(`a dive from the far field ends on cells of order ${order} that are 1e-7 high and hold still`, async ({
    page,
    studio,
  }) => {
    await studio.open(layered({ type: 'curve', order }));
    await studio.settled();
    expect(await scaleOf(page)).toBeGreaterThan(300);
    await studio.button('Fit').click();
    expect(await scaleOf(page)).toBeLessThan(3);
    await studio.button('Fit the bodies').click();
    await studio.button('Dive to the wall').click();
    await expect(page.locator('.scale-bar')).toContainText(/e−[67]/);

    // The dive ends under the body, so that the layers follow the wall down the screen.
    const first = FIRST_HEIGHT * (await scaleOf(page));
    const center = (await surfaceOf(page).getAttribute('data-center'))!.split(' ').map(Number);
    const [x, y] = (await pixelOf(page, center[0], center[1])).map(Math.round);
    const column = async (shift: number) =>
      (await linesAcross(page, x + 30, y - 40 + shift, 170)).filter((row) => row > 12);
    const lines = await column(0);
    const heights = lines.slice(1, 4).map((row, layer) => (row - lines[layer]) / first / GROWTH ** layer);
    expect(heights).toEqual([1, 1, 1].map((height) => expect.closeTo(height, 0.6)));

    for (const shift of [7, 20]) {
      await page.mouse.move(x - 200, y - 100);
      await page.mouse.down();
      await page.mouse.move(x - 200, y - 100 + shift, { steps: 2 });
      await page.mouse.up();
      await page.mouse.move(0, 0);
      expect(await column(shift)).toEqual(lines.map((row) => expect.closeTo(row, 0.5)));
      await studio.button('Dive to the wall').click();
    }
    await page.mouse.move(x + 30, y - 40 + (lines[1] + lines[2]) / 2);
    await expect(page.getByLabel('Probe')).toContainText('Layer2');
  });
}

test('a body is dragged and turned with its cells kept, and a refused motion leaves them', async ({ page, studio }) => {
  await studio.open(layered({ type: 'move' }));
  await studio.settled();
  const cells = await cellsOf(page);
  await page.mouse.move(...(await pixelOf(page, 0.5, 0)));
  await page.mouse.down();
  await page.mouse.move(...(await pixelOf(page, 0.7, -0.1)), { steps: 3 });
  await page.mouse.up();
  const grip = (await page.locator('[data-turn-handle]').boundingBox())!;
  await page.mouse.move(grip.x + grip.width / 2, grip.y + grip.height / 2);
  await page.keyboard.down('Shift');
  await page.mouse.down();
  await page.mouse.move(...(await pixelOf(page, 0.4, -0.1)), { steps: 3 });
  await page.mouse.up();
  await page.keyboard.up('Shift');
  await studio.settled();
  expect(await cellsOf(page)).toBe(cells);
  // Where the body lay before its turn, there are now cells.
  await page.mouse.move(...(await pixelOf(page, 1.1, -0.1)));
  await expect(page.getByLabel('Probe')).toBeVisible();

  await page.keyboard.press('Escape');
  await studio.button('Move').click();
  const motion = page.getByRole('group', { name: 'Motions' });
  await expect(motion.getByRole('textbox', { name: 'Rotate' })).toHaveValue('90');
  await motion.getByRole('textbox', { name: 'Translate x' }).fill('99.9');
  await page.keyboard.press('Enter');
  await studio.settled('failed');
  await expect(page.getByRole('alert')).toContainText(/near \(.*last good result/);
  await page.mouse.move(...(await pixelOf(page, 1.1, -0.1)));
  await expect(page.getByLabel('Probe')).toBeVisible();
  await studio.button('Undo').click();
  await studio.button('Undo').click();
  await expect(motion.getByRole('textbox', { name: 'Rotate' })).toHaveValue('0');
  await expect(motion.getByRole('textbox', { name: 'Translate x' })).toHaveValue('0.2');
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`invalid cells, springs and pipes show in the ${colorScheme} theme, and axe finds nothing`, async ({
    page,
    studio,
  }) => {
    await page.emulateMedia({ colorScheme });
    await studio.open(layered({ type: 'curve', order: 3 }));
    await studio.settled();
    await studio.button('Boundary only').click();
    await expect(page.getByLabel('Validity')).toContainText(/\d+ invalid cells/);
    await expect(page.locator('.layer-marks')).toHaveAttribute('data-rings', /^[1-9]/);
    await page.keyboard.press('u');
    await expect(page.getByRole('figure', { name: 'Key to the pipes' })).toBeVisible();
    await page.keyboard.press('f');
    await expect(page.locator('.layer-marks')).toHaveAttribute('data-springs', /^[1-9]/);
    for (const heading of ['Fixed band', 'Springs', 'Sizes'])
      await studio.panel.getByRole('button', { name: heading }).click();
    await page.getByRole('slider', { name: 'Neighbour' }).press('End');
    await expect(studio.field('Neighbour')).toHaveValue('10');
    await studio.settled();
    await studio.isAccessible();

    await studio.button('Vector-Added').click();
    await expect(page.getByLabel('Validity')).toHaveText('No invalid cells');
    await page.getByRole('combobox', { name: 'Quality measure' }).selectOption('first height');
    await expect(page.getByText('mean 1.00')).toBeVisible();
    await expect(page.getByText('As a ratio to the height asked')).toBeVisible();
    await expect(studio.figure('achieved, mean')).toHaveCount(0);
  });
}

test('layers replace the automatic problem, keep their default walls, and tell what they achieved', async ({
  page,
  studio,
}) => {
  await studio.open({
    version: 1,
    geometry: [
      { name: 'duct', type: 'rectangle', from: [0, 0], to: [2, 1] },
      { name: 'hole', type: 'circle', mode: 'subtract', center: [1, 0.21], radius: 0.2 },
    ],
    physics: { type: 'poisson', order: 2, source: 1, conditions: [{ on: '*', value: 0 }] },
    steps: [{ type: 'mesh' }, { type: 'adapt', tolerance: 0.005 }],
  });
  await studio.settled();
  await studio.button('Add a step').click();
  await page.getByRole('menuitem', { name: /^Layers/ }).click();
  await expect(page.getByRole('status').filter({ hasText: 'Undo brings them back' })).toBeVisible();
  await expect(studio.figure('layers')).toBeVisible();
  await expect(studio.figure('unknowns')).toHaveCount(0);

  await page.getByRole('combobox', { name: 'Add a side' }).selectOption('duct.bottom');
  await expect(studio.button('Remove hole')).toBeVisible();
  await studio.type('First height', '0.02');
  await expect(studio.figure('achieved, worst')).toBeVisible();
  // The gap under the hole has room for only half of that.
  expect(Number(await studio.figure('achieved, worst').textContent())).toBeLessThan(0.012);

  await studio.type('First height', '0.0005');
  await page.getByRole('combobox', { name: 'Cells' }).selectOption('triangle');
  await expect(studio.figure('first height')).toHaveText('5e−4');
  await studio.settled();
  await studio.button('Export the mesh').click();
  await studio.download(() => page.getByRole('menuitem', { name: /^OpenFOAM/ }).click());
  await expect(page.locator('.message.warning p', { hasText: 'To keep the quads' })).toBeInViewport({ ratio: 1 });
});
