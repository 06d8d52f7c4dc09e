import { expect, pixelOf, test } from './studio.ts';

test.use({ reducedMotion: 'reduce', viewport: { width: 1280, height: 720 } });

/** Its stress is 10 MPa throughout, and its end moves by 0.02 mm. */
const BAR = {
  version: 1,
  title: 'Bar',
  units: 'mm',
  geometry: [{ name: 'bar', type: 'rectangle', to: [2, 1] }],
  physics: {
    type: 'elasticity',
    young: 1000,
    poissonRatio: 0,
    conditions: [
      { on: 'bar.left', displacement: [0, 0] },
      { on: 'bar.right', traction: [10, 0] },
    ],
  },
  steps: [
    { type: 'mesh', size: 0.5 },
    { type: 'adapt', estimator: 'goal', output: 'stretch' },
  ],
  outputs: {
    stretch: { max: 'ux' },
    middle: {
      value: 'ux',
      along: [
        [0, 0.4],
        [2, 0.4],
      ],
    },
  },
};

test('a solution is shown in its own words, deformed, with its output and its plots', async ({ page, studio }) => {
  await studio.open(BAR);
  await studio.settled();
  await expect(page.getByRole('region', { name: 'Figures' })).toContainText(/0\.02\d* ± .* mm.*Met the tolerance/);
  await expect(page.locator('[data-mark=peak]')).toHaveText('stretch 0.02 mm');

  // Moved ten times as far, the point at x = 1.9 lies beyond the end of the bar at rest.
  await page.getByRole('combobox', { name: 'Field' }).selectOption('ux');
  await studio.type('Scale of the deformation', '10');
  await page.mouse.move(...(await pixelOf(page, 2.09, 0.3)), { steps: 2 });
  await expect(page.getByLabel('Probe')).toContainText(/1\.9, 0\.3.*0\.019 mm/);

  const { text } = await studio.download(() => studio.button('Download middle as CSV').click());
  expect(text).toMatch(/^Distance \[mm\],/);
  await studio.isAccessible('.evidence-panel, .legend');
});
