import { expect, test } from './studio.ts';

test.use({ viewport: { width: 1280, height: 720 } });

test('draw, set a condition, watch the error fall, scrub, undo, reload and export', async ({ page, studio }) => {
  await page.goto('./');
  await expect(studio.field('Title')).toHaveValue('Angle bracket');
  await expect(studio.figure('est. error')).toContainText('%');
  await studio.button('New').click();

  const { x, y, width, height } = (await page.getByRole('region', { name: 'Viewport' }).boundingBox())!;
  const at = (across: number, down: number) => [x + across * width, y + down * height] as const;
  const draw = async (key: string, from: readonly [number, number], to: readonly [number, number]) => {
    await page.keyboard.press(key);
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 3 });
    await page.mouse.up();
    await studio.settled();
  };

  await test.step('a shape gets a problem at once, and a second one cuts it', async () => {
    await draw('r', at(0.2, 0.3), at(0.8, 0.7));
    await expect(studio.figure('est. error')).toContainText('%');
    await draw('r', at(0.4, 0.45), at(0.6, 0.55));
    await expect(studio.button('hole rectangle, cut')).toBeVisible();
  });

  const errors: string[] = [];
  await test.step('a click on a side sets its condition, and frames stream in', async () => {
    await page.keyboard.press('c');
    await page.mouse.click(...at(0.2, 0.5));
    await page.exposeFunction('noteError', (text: string) => errors.push(text));
    await studio.figure('est. error').evaluate((figure) => {
      const note = () => (window as unknown as { noteError(text: string | null): void }).noteError(figure.textContent);
      new MutationObserver(note).observe(figure, { characterData: true, childList: true, subtree: true });
    });
    await page.getByRole('group', { name: 'Kind of condition' }).getByRole('button', { name: 'Flux' }).click();
    await expect(studio.button(/^Flux rectangle\.left/)).toBeVisible();
    await studio.settled();
    await expect.poll(() => errors.at(-1)).toBe(await studio.figure('est. error').innerText());
    const values = errors.map(parseFloat);
    expect(values.length).toBeGreaterThanOrEqual(3);
    expect(values).toEqual(values.toSorted((a, b) => b - a));
    expect(values.at(-1)).toBeLessThanOrEqual(0.5);
    await expect(page.getByRole('region', { name: 'Convergence' })).toContainText(/uniform\s*slope −0\./);
    await page.keyboard.press('Escape');
  });

  await test.step('the timeline goes back to a coarser mesh, and steps through an iteration', async () => {
    const finest = await studio.figure('cells').innerText();
    await page.getByRole('slider', { name: 'Timeline' }).press('ArrowLeft');
    await expect(studio.figure('cells')).not.toHaveText(finest);
    for (const phase of ['estimate', 'mark', 'refine', 'solve']) {
      await studio.button('Step').click();
      await expect(page.locator('[aria-current=step]')).toHaveText(phase);
    }
    await expect(studio.figure('cells')).toHaveText(finest);
  });

  await studio.button('Undo').click();
  await expect(studio.button(/^Flux rectangle/)).toBeHidden();
  await studio.settled();
  const triangles = await studio.figure('cells').innerText();
  await expect(page.locator('.saved-state')).toHaveText('saved');

  await page.reload();
  await studio.settled();
  await expect(studio.figure('cells')).toHaveText(triangles);

  await studio.button('Export the mesh').click();
  const { name, text } = await studio.download(() => page.getByRole('menuitem', { name: /Gmsh 2\.2 \(/ }).click());
  expect(name).toBe('study.msh');
  const elements = text.slice(text.indexOf('$Elements'), text.indexOf('$EndElements'));
  expect(elements.match(/^\d+ 9 /gm)).toHaveLength(Number(triangles.replace(',', '')));
  expect(text).toContain('"rectangle.left"');
});
