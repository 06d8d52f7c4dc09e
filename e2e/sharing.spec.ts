import type { Page } from '@playwright/test';
import { randomBytes } from 'node:crypto';
import { openLink } from '../src/study/link.ts';
import { expect, pixelOf, PLATE, Studio, test } from './studio.ts';

test.use({ reducedMotion: 'reduce', viewport: { width: 1280, height: 720 } });

async function command(page: Page, words: string): Promise<void> {
  await page.keyboard.press('Control+k');
  // At once, whether the palette has loaded or not.
  await page.keyboard.type(words);
  await expect(page.getByRole('combobox', { name: 'Command' })).toHaveValue(words);
  await page.keyboard.press('Enter');
}

test('a link brings the run and the view to a fresh profile, and overwrites no work', async ({
  page,
  studio,
  browser,
}) => {
  await studio.open();
  await studio.settled();
  await page.keyboard.press('+');
  await studio.button('Size').click();
  await studio.button('Share').click();
  const link = await studio.field('Link').inputValue();
  expect(openLink(link).study).toEqual(PLATE);
  await page.keyboard.press('Escape');

  const fresh = new Studio(await browser.newPage());
  await fresh.page.goto(link);
  await fresh.settled();
  for (const figure of ['cells', 'est. error'])
    await expect(fresh.figure(figure)).toHaveText(await studio.figure(figure).innerText());
  await expect(fresh.button('Size')).toHaveAttribute('aria-pressed', 'true');
  expect(await pixelOf(fresh.page, 0, 0)).toEqual((await pixelOf(page, 0, 0)).map((at) => expect.closeTo(at, 0)));
  await fresh.page.close();

  await studio.type('Title', 'Mine');
  await page.goto(link.slice(0, -40));
  await expect(page.getByRole('alert')).toContainText('The link is cut short');
  await expect(studio.field('Title')).toHaveValue('Mine');
  await page.goto(link);
  await expect(studio.field('Title')).toHaveValue('Plate');
  await studio.type('Title', 'Theirs, edited');
  await expect(page.locator('.saved-state')).toHaveText('saved');
  await page.reload();
  await expect(studio.field('Title')).toHaveValue('Theirs, edited');
  await studio.button('Studies').click();
  await expect(page.locator('.study-title strong')).toHaveText(['Theirs, edited', 'Mine']);
});

test('a study too large for a link is offered as a file, and a newer one is refused', async ({ page, studio }) => {
  const large = { version: 1, steps: [], $schema: randomBytes(100_000).toString('base64') };
  await studio.open(large);
  await expect(page.locator('.saved-state')).toHaveText('saved');
  await studio.drop({ 'next.json': '{ "version": 2, "title": "Next", "stages": [] }' });
  await expect(page.getByRole('alert')).toContainText(/next\.json.*version 2.*newer Meshwright/);
  await command(page, 'copy link');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('too large for a link');
  await expect(studio.field('Command')).toHaveValue('meshwright run study.json --out study.vtu');
  const { text } = await studio.download(() => studio.button('Download the study').click());
  expect(JSON.parse(text)).toEqual(large);
});

test('the JSON view completes from the schema, and the palette copies the result', async ({
  page,
  studio,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await studio.open();
  await studio.settled();
  await command(page, 'json');
  await page.locator('.cm-line', { hasText: '"version"' }).click();
  await page.keyboard.type('\n"uni');
  await page.getByRole('option', { name: 'units' }).click();
  await page.keyboard.type('mm');
  // An Escape may go to the suggestions. The one after it must still not cost the edits.
  await expect(async () => {
    await page.keyboard.press('Escape');
    expect(await page.evaluate(() => document.activeElement?.textContent)).toBe('Discard the edits');
  }).toPass();
  await studio.button('Apply').click();
  await command(page, 'as command');
  await expect(page.getByText('Copied the command.')).toBeVisible();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toMatch(/^meshwright run "#study=\S+" --out plate\.vtu$/);
  expect(openLink(copied.split('"')[1]).study).toEqual({ ...PLATE, units: 'mm' });
});

test('axe finds nothing in these dialogs, in either theme', async ({ page, studio }) => {
  await studio.open({ version: 1, geometry: [{ type: 'circle' }], steps: [] });
  await studio.type('Title', 'Disk');
  await expect(page.locator('.saved-state')).toHaveText('saved');
  for (const name of ['Share', 'Studies', /^Find a command/, 'Edit as JSON']) {
    await studio.button(name).click();
    await expect(page.locator('dialog')).toBeVisible();
    if (name === 'Edit as JSON') {
      await page.keyboard.press('End');
      await page.keyboard.type('"');
      await expect(page.getByRole('option', { name: 'physics' })).toBeVisible();
    }
    for (const colorScheme of ['light', 'dark'] as const) {
      await page.emulateMedia({ colorScheme });
      await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
      await studio.isAccessible('dialog');
    }
    await page.keyboard.press('Escape');
  }
});
