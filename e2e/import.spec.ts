import { box, circle, dxf, lines, svg } from '../src/formats/drawing/drawing.testkit.ts';
import { expect, test } from './studio.ts';

test.use({ reducedMotion: 'reduce', viewport: { width: 1280, height: 720 } });

// prettier-ignore
const OPEN_PLATE = dxf(
  [...lines([40, 0], [0, 0], [0, 50], [100, 50], [100, 0], [42, 0]), ...circle(20, 20, 5, 8, 'bore'), 0, 'TEXT'],
  { HEADER: [9, '$INSUNITS', 70, 4] },
);

test('a gap in a dropped drawing is marked and closed, and the geometry is exported', async ({ page, studio }) => {
  await studio.open();
  await studio.settled();
  await studio.drop({ 'lid.dxf': OPEN_PLATE });
  const card = page.getByRole('region', { name: 'Imported drawing' });
  await expect(card).toContainText('A gap of 2 mm');
  await expect(card).toContainText('Left out: 1 text.');
  await expect(studio.button('Zoom in on a gap of 2')).toBeVisible();

  // The gap stays marked through an edit of its outline that leaves it open.
  await studio.button(/^open /).click();
  await page.keyboard.press('Control+Shift+L');
  await expect(studio.button('Close the gap')).toBeHidden();
  await expect(studio.button('Zoom in on a gap of 2')).toBeVisible();
  await page.keyboard.press('Control+z');

  await card.getByText('Layers and options').click();
  await studio.isAccessible('.import-card');
  await studio.button('Close the gap').click();
  await expect(studio.button('bore circle, cut')).toBeVisible();
  await expect(page.locator('[data-pin=gap]')).toHaveCount(0);
  await expect(card.getByRole('status')).toHaveText('2 outlines, 6 curves, 100 × 50 mm');
  await studio.settled();

  await studio.button('Export the mesh').click();
  const file = await studio.download(() => page.getByRole('menuitem', { name: 'Geometry as DXF' }).click());
  expect(file.name).toBe('lid.dxf');
  expect(file.text).toMatch(/CIRCLE[^]*?\nbore\n/);

  await card.getByRole('checkbox', { name: 'bore' }).click();
  await expect(studio.button('bore circle, cut')).toBeHidden();
});

test('a drawing is added to the study that it displaced, as one undo step', async ({ page, studio }) => {
  await studio.open();
  await studio.drop({ 'sheet.dxf': dxf(box(0, 0, 100, 100)) });
  await expect(studio.field('Title')).toHaveValue('sheet');
  await studio.settled();
  await studio.drop({ 'port.svg': svg('<circle cx="50" cy="50" r="20"/>') });
  await studio.button('Add it to “sheet” instead').click();
  await expect(studio.button('hole circle, cut')).toBeVisible();
  await page.keyboard.press('Control+z');
  await expect(studio.button('hole circle, cut')).toBeHidden();
  await expect(studio.button('part rectangle')).toBeVisible();
});
