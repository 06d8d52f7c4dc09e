import { airfoil, expect, PLATE, Studio, test } from './studio.ts';

const NODE = '4 2 0 0\n1 0 0\n2 1 0\n3 1 1\n4 0 1\n';
const POLY = '0 2 0 0\n4 0\n1 1 2\n2 2 3\n3 3 4\n4 4 1\n0\n';

test.use({ reducedMotion: 'reduce', viewport: { width: 1280, height: 720 } });

test('a dropped outline gets a study, which is saved with its files', async ({ page, studio }) => {
  await studio.open();
  await studio.settled();
  await studio.drop({ 'notes.txt': 'No outline.' });
  await expect(page.getByRole('alert')).toContainText(/notes\.txt: This is no mesh, study or outline.*Gmsh/);
  await studio.drop({ 'square.poly': POLY });
  await expect(page.getByRole('alert')).toHaveText([/square\.node/]);
  await expect(studio.field('Title')).toHaveValue('Plate');

  await studio.drop({ 'square.node': NODE, 'square.poly': POLY });
  await expect(studio.field('Title')).toHaveValue('square');
  await studio.settled();
  await studio.type('Title', 'square, edited');
  await expect(page.locator('.saved-state')).toHaveText('saved');
  await page.reload();
  await expect(studio.field('Title')).toHaveValue('square, edited');
  await studio.settled();
  const saved = await studio.download(() => page.keyboard.press('Control+s'));

  await studio.drop({ 'teardrop.dat': airfoil() });
  await expect(studio.button('airfoil file, cut')).toBeVisible();
  await expect(page.getByRole('note')).toContainText('Drag the airfoil');
  await studio.settled();

  await studio.drop({ [saved.name]: saved.text });
  await expect(studio.field('Title')).toHaveValue('square, edited');
  await studio.settled();
});

test('a study that lacks a file takes it when it is dropped', async ({ page, studio }) => {
  await studio.open({ version: 1, geometry: [{ type: 'file', path: '../parts/a.poly' }], steps: [{ type: 'mesh' }] });
  await expect(page.getByRole('alert')).toContainText('Drop it on the page');
  await studio.drop({ 'a.poly': POLY, 'a.node': NODE });
  await studio.settled();
  await expect(studio.button('file1 file')).toBeVisible();
});

test('opening an example keeps the work before it, and a link does not undo edits on reload', async ({
  page,
  studio,
}) => {
  await studio.open(PLATE);
  await studio.settled();
  await studio.type('Title', 'My plate');
  await expect(page.locator('.saved-state')).toHaveText('saved');
  await page.reload();
  await expect(studio.field('Title')).toHaveValue('My plate');

  await page.goto('./?example=keyed-shaft');
  await expect(studio.field('Title')).toHaveValue('Keyed shaft in torsion');
  await studio.button('Examples').click();
  await expect(page.locator('dialog canvas[data-drawn=true]').first()).toBeVisible();
  await page.keyboard.press('Escape');
  await studio.button('Studies').click();
  await studio.button(/^My plate/).click();
  await expect(studio.field('Title')).toHaveValue('My plate');
});

test('two tabs that edit one study both keep their work', async ({ page, studio, context }) => {
  const retitle = async (tab: Studio, title: string) => {
    await tab.type('Title', title);
    await expect(tab.page.locator('.saved-state')).toHaveText('saved');
  };
  await studio.open();
  await studio.settled();
  const other = new Studio(await context.newPage());
  await other.page.goto('./');
  await expect(other.field('Title')).toHaveValue('Plate');
  await retitle(other, 'Theirs');
  await retitle(studio, 'Mine');
  await expect(page.getByRole('status')).toContainText('edits a copy');
  await retitle(other, 'Still theirs');
  await other.page.close();

  await studio.button('Undo').click();
  await expect(studio.field('Title')).toHaveValue('Plate');
  await retitle(studio, 'Still mine');
  await page.reload();
  await expect(studio.field('Title')).toHaveValue('Still mine');
  await studio.button('Studies').click();
  await expect(studio.button(/^(Still|Mine|Theirs|Plate)/)).toHaveText([/^Still mine/, /^Still theirs/]);
});
