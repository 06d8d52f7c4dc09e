import type { Page } from '@playwright/test';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { makeOffline } from '../scripts/offline.mjs';
import { serveSite } from '../src/cli/siteServer.ts';
import { expect, PLATE, test } from './studio.ts';

test.use({ reducedMotion: 'reduce', viewport: { width: 1280, height: 720 }, serviceWorkers: 'allow' });

const SITE = fileURLToPath(new URL('../dist/site', import.meta.url));

/** Has the browser look for a new build. Resolves to whether it has kept one. */
function update(page: Page): Promise<boolean> {
  return page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing!;
    await new Promise((resolve) => (worker.onstatechange = resolve));
    return worker.state === 'installed';
  });
}

test('the studio can be installed, works without its server, and takes an update only when it is whole', async ({
  page,
  studio,
  context,
}, { outputDir }) => {
  const site = join(outputDir, 'site');
  cpSync(SITE, site, { recursive: true });
  const { server, origin } = await serveSite(site, new Map([['plate.json', JSON.stringify(PLATE)]]), 0);
  const publish = (title: string): void =>
    writeFileSync(join(site, 'examples', 'l-shape.json'), JSON.stringify({ ...PLATE, title }));
  const { title } = JSON.parse(readFileSync(join(site, 'examples', 'l-shape.json'), 'utf8')) as { title: string };
  try {
    await page.goto(`${origin}/?open=plate.json`);
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => undefined));
    const { installabilityErrors } = await (await context.newCDPSession(page)).send('Page.getInstallabilityErrors');
    // A test's profile is a private one, which no browser installs from.
    expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);

    publish('Second build');
    await makeOffline(site);
    publish('Caught in mid upload');
    expect(await update(page)).toBe(false);
    publish('Second build');
    expect(await update(page)).toBe(true);
  } finally {
    server.close();
    server.closeAllConnections();
  }

  // The open page goes on with its own build, of which it had loaded neither this dialog nor this example.
  await page.keyboard.press('Control+k');
  await page.keyboard.type('example l-shape');
  await page.getByRole('option', { name: `Example: ${title}` }).click();
  await expect(studio.field('Title')).toHaveValue(title);

  await page.goto(`${origin}/?example=l-shape`);
  await expect(studio.field('Title')).toHaveValue('Second build');
  await studio.settled();
  expect((await studio.download(() => studio.button('Save').click())).name).toBe('second-build.json');
});
