import type { Page } from '@playwright/test';
import { expect, pixelOf, Studio, test } from './studio.ts';

type Point = [number, number];

const BLANK = { version: 1, steps: [] };

/** An L with a round end, and three holes. */
const bracket = (radius: number | string) => [
  {
    name: 'path',
    type: 'path',
    segments: [
      { type: 'move', to: [0, 0] },
      { type: 'line', to: [1.6, 0] },
      { type: 'arc', through: [1.8, 0.2], to: [1.6, 0.4] },
      { type: 'line', to: [0.5, 0.4] },
      { type: 'line', to: [0.5, 1] },
      { type: 'line', to: [0, 1] },
      { type: 'line', to: [0, 0] },
    ],
  },
  { name: 'hole', type: 'circle', center: [1.6, 0.2], radius: 0.1, mode: 'subtract' },
  { name: 'hole2', type: 'circle', center: [0.3, 0.7], radius: 0.1, mode: 'subtract' },
  { name: 'hole3', type: 'circle', center: [0.7, 0.2], radius, mode: 'subtract' },
];

interface Saved {
  readonly geometry: readonly unknown[];
  readonly parameters?: unknown;
  readonly physics?: unknown;
}

async function saved(studio: Studio): Promise<Saved> {
  return JSON.parse((await studio.download(() => studio.page.keyboard.press('Control+s'))).text) as Saved;
}

/** A hand is never exact, so it aims a little off. */
async function near(page: Page, point: Point): Promise<Point> {
  const [x, y] = await pixelOf(page, ...point);
  return [x + 2, y - 2];
}

async function drag(page: Page, from: Point, to: Point): Promise<void> {
  await page.mouse.move(...(await near(page, from)));
  await page.mouse.down();
  await page.mouse.move(...(await near(page, to)), { steps: 2 });
  await page.mouse.up();
}

async function isAccessibleInBothThemes(studio: Studio): Promise<void> {
  for (const theme of ['dark', 'light']) {
    await studio.page.keyboard.press('Shift+D');
    await expect(studio.page.locator('html')).toHaveAttribute('data-theme', theme);
    await studio.isAccessible();
  }
}

async function openBlank(studio: Studio): Promise<void> {
  await studio.page.emulateMedia({ reducedMotion: 'reduce' });
  await studio.open(BLANK);
  await studio.page.getByText('Draw a shape, and watch its mesh adapt').waitFor();
}

test('the bracket is drawn by mouse, opens from its link in a fresh profile, and is undone to nothing', async ({
  studio,
  page,
  browser,
}) => {
  const click = async (...point: Point): Promise<void> => page.mouse.click(...(await near(page, point)));
  await openBlank(studio);
  await studio.button('Polygon').click();
  await click(0, 0);
  await click(1.6, 0);
  await studio.button('Arc').click();
  for (const [x, y] of [
    [1.6, 0.4],
    [0.5, 0.4],
    [0.5, 1],
    [0, 1],
    [0, 0],
  ])
    await click(x, y);
  for (const [x, y] of [
    [1.6, 0.2],
    [0.3, 0.7],
    [0.7, 0.2],
  ]) {
    await studio.button('Circle').click();
    await drag(page, [x, y], [x + 0.1, y]);
  }
  await studio.button('R 0.1: radius').click();
  await studio.button('Make a parameter of the radius').click();
  await expect(studio.panel.getByRole('slider', { name: /radius/ })).toHaveValue('0.1');
  await studio.settled();
  const drawn = await saved(studio);
  expect(drawn.geometry).toEqual(bracket('radius'));

  await studio.button('Share').click();
  const link = await studio.field('Link').inputValue();
  await page.keyboard.press('Escape');
  const profile = await browser.newContext({ reducedMotion: 'reduce', serviceWorkers: 'block' });
  const other = new Studio(await profile.newPage());
  await other.page.goto(link);
  await other.settled();
  expect(await saved(other)).toMatchObject({ ...drawn });
  await expect(other.figure('cells')).toHaveText(await studio.figure('cells').innerText());
  await profile.close();

  // One step for the parameter, and one for each shape.
  for (let step = 0; step < 4; step++) await page.keyboard.press('Control+z');
  expect((await saved(studio)).geometry).toEqual(bracket(0.1).slice(0, 1));
  await page.keyboard.press('Control+z');
  expect(await saved(studio)).toMatchObject(BLANK);
  await expect(page.getByText('Draw a shape, and watch its mesh adapt')).toBeVisible();
});

test('the bracket is drawn, filleted and dimensioned by keyboard alone', async ({ studio, page }) => {
  const enter = async (...texts: string[]): Promise<void> => {
    for (const text of texts) await page.keyboard.type(`${text}\n`);
  };
  await openBlank(studio);
  await page.keyboard.press('p');
  await page.getByText('Click the first point').waitFor();
  await enter('0, 0', '1.6', 'a@0, 0.4', '1.1<180', '0.5, tall');
  await expect(page.getByRole('alert').filter({ hasText: '"tall"' })).toBeVisible();
  await page.keyboard.press('Escape');
  await enter('@0, 0.6', '0, 1');
  await isAccessibleInBothThemes(studio);
  await enter('', 'o1.6, 0.2', '0.1', 'o0.3, 0.7', '0.1', 'o0.7, 0.2', '0.1');
  expect((await saved(studio)).geometry).toEqual(bracket(0.1));

  // On to the outline, and along its points to the inner corner.
  await page.keyboard.type('n\nnnnnf');
  await expect(studio.field('Fillet at point 3')).toHaveValue('0.1');
  await studio.settled();
  await isAccessibleInBothThemes(studio);
  await enter('=inner = 0.15');
  await expect(studio.button('inner = 0.15: fillet at point 3')).toBeVisible();
  await studio.settled();
  expect(await saved(studio)).toMatchObject({ parameters: { inner: { value: 0.15 } } });
});

test.describe('on a tablet', () => {
  test.use({ hasTouch: true, viewport: { width: 1180, height: 820 } });

  test('a finger draws an outline and chamfers it, and a pen cuts a crack', async ({ studio, page }) => {
    const tap = async (...point: Point): Promise<void> => page.touchscreen.tap(...(await near(page, point)));
    await openBlank(studio);
    await studio.button('Polygon').tap();
    for (const [x, y] of [
      [0.2, 0.2],
      [1.8, 0.2],
      [1.8, 1],
      [1, 0.6],
    ])
      await tap(x, y);
    await studio.button('Take the last point back').tap();
    await tap(0.2, 1);
    await studio.button('Close').tap();
    await page.locator('[data-handle="point 2"]').waitFor();
    await tap(1.8, 1);
    await studio.button('Chamfer').tap();

    await studio.button('Crack').tap();
    const session = await page.context().newCDPSession(page);
    for (const [type, along] of [
      ['mousePressed', 0.2],
      ['mouseMoved', 0.6],
      ['mouseReleased', 0.6],
    ] as const) {
      const [x, y] = await near(page, [along, 0.4]);
      await session.send('Input.dispatchMouseEvent', { type, x, y, button: 'left', clickCount: 1, pointerType: 'pen' });
    }
    await studio.settled();
    expect((await saved(studio)).geometry).toMatchObject([
      {
        points: [
          [0.2, 0.2],
          [1.8, 0.2],
          [1.8, 1],
          [0.2, 1],
        ],
        corners: { 2: { chamfer: 0.2 } },
      },
      {
        mode: 'crack',
        points: [
          [0.2, 0.4],
          [0.6, 0.4],
        ],
      },
    ]);
  });
});
