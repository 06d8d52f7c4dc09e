import type { Locator, Page } from '@playwright/test';
import { expect, pixelOf, test, type Studio } from './studio.ts';

/** A Gmsh file of a cube of 4 × 4 × 4 hexahedra, numbered from 101. Its middle node is pushed aside by `dent`. */
function cube({ dent = 0.45, turnsOne = false } = {}): string {
  const places = (count: number) =>
    Array.from({ length: count ** 3 }, (_, i) => [
      i % count,
      Math.floor(i / count) % count,
      Math.floor(i / count ** 2),
    ]);
  const nodes = places(5).map(([x, y, z], i) => `${i + 1} ${x + (i === 62 ? dent : 0)} ${y} ${z}`);
  const cells = places(4).map(([x, y, z], i) => {
    const [below, above] = [z, z + 1].map((k) => [0, 1, 6, 5].map((step) => 1 + x + 5 * y + 25 * k + step).join(' '));
    const group = z === 0 ? 1 : 2;
    return `${101 + i} 5 2 ${group} ${group} ${turnsOne && i === 21 ? `${above} ${below}` : `${below} ${above}`}`;
  });
  const section = (name: string, rows: string[]) => [`$${name}`, rows.length, ...rows, `$End${name}`];
  const names = section('PhysicalNames', ['3 1 "base"', '3 2 "<b>tower"']);
  const head = ['$MeshFormat', '2.2 0 8', '$EndMeshFormat'];
  return [...head, ...names, ...section('Nodes', nodes), ...section('Elements', cells), ''].join('\n');
}

const SQUARE = `NDIME= 2
NELEM= 2
5 0 1 2
5 0 2 3
NPOIN= 4
0 0
1 0
1 1
0 1
NMARK= 1
MARKER_TAG= floor
MARKER_ELEMS= 1
3 0 1
`;

const scene = (page: Page): Locator => page.locator('.scene-surface');

async function shows(page: Page, state: Record<string, number | boolean>): Promise<void> {
  for (const [key, value] of Object.entries({ ...state, pending: false, gliding: false }))
    await expect(scene(page)).toHaveAttribute(`data-${key}`, String(value));
  await expect(scene(page).locator('[data-drawn=true]')).toBeAttached();
}

async function opens(studio: Studio, files: Record<string, string>): Promise<void> {
  await studio.open({ version: 1, steps: [] });
  await expect(studio.page.locator('.empty-invitation')).toBeVisible();
  await studio.drop(files);
}

function exported(studio: Studio, item: RegExp): Promise<{ name: string; text: string }> {
  return studio.download(async () => {
    await studio.button('Export the mesh').click();
    await studio.page.getByRole('menuitem', { name: item }).click();
  });
}

test('a dropped solid is cut, peeled and brushed, and comes back after a reload', async ({ studio, page }) => {
  await opens(studio, { 'cube.txt': cube() });
  await shows(page, { cells: 64, triangles: 192 });
  await expect(page.getByRole('toolbar', { name: 'Drawing tools' })).toHaveCount(0);
  await expect(studio.panel.getByRole('region', { name: 'Physics' })).toHaveCount(0);

  await studio.button('Cut').click();
  await shows(page, { cells: 32 });
  await studio.button('Cut').click();
  await page.getByRole('slider', { name: 'Peel' }).fill('1');
  await shows(page, { cells: 8 });
  await page.getByRole('slider', { name: 'Peel' }).fill('0');
  await page.getByRole('checkbox', { name: /<b>tower/ }).uncheck();
  await shows(page, { cells: 16 });
  await studio.button('Show all').click();

  await page.getByRole('combobox', { name: 'Quality measure' }).selectOption('scaledJacobian');
  const bars = (await page.getByRole('slider', { name: /^Histogram/ }).boundingBox())!;
  await page.mouse.move(bars.x + 2, bars.y + 40);
  await page.mouse.down();
  await page.mouse.move(bars.x + 0.95 * bars.width, bars.y + 40);
  await page.mouse.up();
  await expect(page.getByText('8 selected')).toBeVisible();
  await shows(page, { lit: 8, ghosted: true });
  await studio.button('Isolate').click();
  await shows(page, { around: 64 });

  await page.getByRole('region', { name: 'Worst elements' }).getByRole('button', { name: /Go to/ }).first().click();
  await expect(page.getByRole('region', { name: 'Picked cell' })).toContainText(/hexahedron 1\d\d.*2\.45, 2, 2/);
  await studio.isAccessible();

  await expect(page.locator('.saved-state')).toHaveText('saved');
  await page.reload();
  await shows(page, { cells: 64, lit: 0 });
});

test('a flaw leads to its cell, is mended, and is in the report until then', async ({ studio, page }) => {
  await opens(studio, { 'cube.msh': cube({ dent: 0, turnsOne: true }) });
  await expect(studio.figure('inverted')).toHaveText('1');
  const flaws = page.getByRole('region', { name: 'Flaws' });
  await flaws.getByRole('button', { expanded: false }).first().click();
  await flaws.getByRole('button', { name: 'hexahedron 122 Go to' }).click();
  await shows(page, { lit: 1, ghosted: true });
  await studio.isAccessible();

  const report = await exported(studio, /^Report/);
  expect(report.name).toBe('cube-msh-report.html');
  expect(report.text).toMatch(/cell 122/i);
  expect(report.text).not.toContain('<b>tower');
  expect((await exported(studio, /^Measures/)).text.trim().split('\n')).toHaveLength(65);
  expect((await exported(studio, /^Picture/)).text.slice(1, 4)).toBe('PNG');

  await flaws.getByRole('button', { name: 'Mend', exact: true }).click();
  await expect(studio.figure('inverted')).toHaveText('0');
  await expect(page.getByRole('list', { name: 'What was mended' })).toContainText('1');
  await expect(page.getByText('before mending')).toBeVisible();
  await expect(page.locator('.histogram .other')).toBeAttached();
  expect((await exported(studio, /^Gmsh 2\.2 \(/)).text).toContain('"base"');
});

test('the cells beyond a limit are lit and framed, and folded cells are not offered a mend', async ({
  studio,
  page,
}) => {
  await opens(studio, { 'cube.msh': cube({ dent: 1.2 }) });
  await shows(page, { cells: 64 });
  await expect(studio.figure('inverted')).toHaveText('4');
  await expect(studio.button('Mend')).toHaveCount(0);
  const scale = async (): Promise<number> => Number(await scene(page).getAttribute('data-scale'));
  const whole = await scale();

  await page.getByRole('button', { name: /^Scaled Jacobian 4 under/ }).click();
  await shows(page, { lit: 4 });
  await expect(page.getByText('4 selected')).toBeVisible();
  await studio.button('Isolate').click();
  await shows(page, { around: 48 });
  expect(await scale()).toBeGreaterThan(whole);

  const isolated = await scale();
  await studio.button('Zoom to base').click();
  await expect.poll(scale).not.toBe(isolated);
  await page.getByRole('region', { name: 'Worst elements' }).getByRole('button', { name: /Go to/ }).first().click();
  await expect(page.locator('.cell-card div:has(> .beyond) > dt')).toContainText(['Scaled Jacobian']);
});

test('a study that loads and solves is drawn, however late the scene arrives', async ({ studio, page }) => {
  // The drawer arrives while the scene is awaited, and the scene never does.
  const awaited = page.waitForRequest('**/assets/Scene-*.js');
  await page.route('**/assets/Scene-*.js', () => {});
  await page.route('**/assets/mountCanvas-*.js', (route) => awaited.then(() => route.continue()));
  await page.goto('./?example=loaded-adapt', { waitUntil: 'commit' });
  await studio.settled();
  await expect(page.locator('.mesh-canvas canvas[data-drawn=true]')).toBeVisible();
});

test('the axes of a solid do not stay over the plane mesh that follows it', async ({ studio, page }) => {
  await opens(studio, { 'square.su2': SQUARE });
  await shows(page, { cells: 2 });
  const { x, y } = (await scene(page).boundingBox())!;
  const corner = () => page.screenshot({ clip: { x: x + 10, y: y + 10, width: 60, height: 60 } });
  const bare = await corner();
  await studio.drop({ 'cube.msh': cube() });
  await shows(page, { cells: 64 });
  expect((await corner()).equals(bare)).toBe(false);
  await studio.drop({ 'square.su2': SQUARE });
  await shows(page, { cells: 2 });
  expect((await corner()).equals(bare)).toBe(true);
});

test('a damaged file is named with its line, and the study before it is not lost', async ({ studio, page }) => {
  await opens(studio, { 'square.su2': SQUARE });
  await shows(page, { cells: 2 });
  await studio.drop({ 'cube.msh': cube().replace('3 2 0 0', '3 2 zero 0') });
  await expect(page.getByRole('alert')).toContainText(/cube\.msh, line 13/);
  await studio.button('Go back').click();
  await shows(page, { cells: 2 });
});

test('a plane mesh is picked, numbered, drawn as SVG and solved on', async ({ studio, page }) => {
  await opens(studio, { 'square.su2': SQUARE });
  await shows(page, { cells: 2 });
  await page.keyboard.press('n');
  await expect(scene(page).locator('[data-labels="6"]')).toBeAttached();
  await page.mouse.click(...(await pixelOf(page, 0.7, 0.2)));
  await expect(page.getByRole('region', { name: 'Picked cell' })).toContainText('45.0°');
  expect((await exported(studio, /^Drawing/)).text).toContain('<svg');

  await studio.button('Solve on this mesh').click();
  await expect(studio.figure('est. error')).toContainText('%');
  await studio.settled();
  await page.mouse.click(...(await pixelOf(page, 0.4, 0)));
  await expect(page.locator('.floating')).toContainText('floor');
});
