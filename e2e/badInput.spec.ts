import { expect, PLATE, test } from './studio.ts';

test.use({ reducedMotion: 'reduce', viewport: { width: 1280, height: 720 } });

test('a fault is named at its field, and the last good result stays', async ({ page, studio }) => {
  await studio.open();
  await studio.settled();
  const triangles = await studio.figure('cells').innerText();
  const mendedByUndo = async () => {
    await expect(studio.figure('cells')).toHaveText(triangles);
    await studio.button('Undo the edit').click();
    await expect(page.getByRole('alert')).toBeHidden();
    await studio.settled();
  };

  await studio.button(/^Mesh size/).click();
  await studio.type('Size', '2 * sise');
  await expect(studio.field('Size')).toHaveAccessibleDescription(/Did you mean "size"/);
  await expect(page.getByRole('alert')).toContainText('Mesh › size');
  // The bar of a shape at the top makes way: a trial click fails on whatever is covered.
  await studio.button('plate rectangle').click();
  await page
    .getByRole('toolbar', { name: 'Shape plate' })
    .getByRole('button', { name: 'Delete' })
    .click({ trial: true });
  await studio.button('plate rectangle').click();
  await mendedByUndo();

  await studio.type('Size', '1e-5');
  await expect(studio.field('Size')).toHaveAccessibleDescription(/cells|triangles/);
  await expect(studio.button('Adapt to 4 %')).toBeVisible();
  await mendedByUndo();

  await studio.button(/^notch/).click();
  await studio.button(/^Fixed value/).click();
  await page.getByRole('combobox', { name: 'On', exact: true }).selectOption('plate.top');
  await studio.settled();
  await studio.type('From x', '-1');
  await expect(page.getByRole('combobox', { name: 'On', exact: true })).toHaveAccessibleDescription(
    /"plate.top" is gone/,
  );
  await studio.type('From y', '-1');
  await expect(page.getByRole('alert')).toContainText('Nothing is left to mesh');
  await expect(studio.figure('est. error')).toContainText('%');
});

test('a mistyped key is mended in its form, and an odd structure as text', async ({ page, studio }) => {
  await studio.open({ ...PLATE, steps: [{ type: 'mesh', sise: 0.5 }] });
  await expect(page.getByRole('alert')).toContainText('Mesh › sise');
  await studio.button('Change to size').click();
  await studio.settled();

  await studio.drop({ 'odd.json': JSON.stringify({ ...PLATE, title: 'Odd', steps: [null] }, undefined, 2) });
  await expect(page.getByRole('list', { name: 'Faults' })).toContainText(/Line \d+, steps\[0\]/);
  await expect(studio.button('Open')).toBeDisabled();
  const text = JSON.stringify({ ...PLATE, title: 'Odd', steps: [null] });
  await studio.field('JSON text').fill(text.replace('null', '{ "type": "mesh", }'));
  await expect(page.getByRole('list', { name: 'Faults' })).toContainText('no comma');
  // Selected and typed over within one task, before the browser has told of the selection.
  await studio.field('JSON text').evaluate(
    (field, data) => {
      getSelection().selectAllChildren(field);
      field.dispatchEvent(
        new InputEvent('beforeinput', { inputType: 'insertText', data, bubbles: true, cancelable: true }),
      );
    },
    text.replace('null', '{ "type": "mesh" }'),
  );
  await studio.button('Open').click();
  await expect(studio.field('Title')).toHaveValue('Odd');
  await studio.settled();
});

test('a worker that crashes or hangs is replaced, and the study survives', async ({ page, studio }) => {
  await studio.open();
  await studio.settled();
  const before = await studio.figure('cells').innerText();
  await page.workers()[0].evaluate(() => {
    setTimeout(() => {
      throw new Error('on purpose');
    });
  });
  await expect(page.getByRole('alert')).toContainText('crashed and was restarted');
  await studio.type('Value of size', '0.2');
  await studio.settled();
  await expect(studio.figure('cells')).not.toHaveText(before);

  await page
    .workers()
    .at(-1)!
    .evaluate(() => {
      setTimeout(() => {
        for (;;);
      });
    });
  await studio.button('Undo').click();
  await expect(page.getByRole('alert').last()).toContainText('hung and was restarted');
  await studio.settled();
  await expect(studio.figure('cells')).toHaveText(before);
});

test('markup in a study stays text', async ({ page, studio }) => {
  const markup = '<img src=x onerror=alert(1)><b>bold</b>';
  await studio.open({
    ...PLATE,
    title: markup,
    description: markup,
    units: markup,
    geometry: [{ name: markup, type: 'rectangle' }],
    physics: { type: 'poisson', source: 1, conditions: [{ on: markup, value: 0 }] },
    steps: [{ type: 'mesh' }, { type: 'solve' }],
    outputs: { [markup]: { value: 'u', at: [0.5, 0.5] } },
  });
  await studio.settled();
  await expect(studio.field('Title')).toHaveValue(markup);
  await expect(page.getByRole('region', { name: 'Figures' })).toContainText(markup);
  await studio.drop({ [`${markup}.poly`]: markup });
  await expect(page.getByRole('alert')).toContainText(markup);
  await expect(page.locator('img[src=x], b:text("bold")')).toHaveCount(0);
});

test('a link cannot open a file from another origin', async ({ page, studio, baseURL }) => {
  // The same test server under another name is another origin.
  const elsewhere = new URL('examples/lens.json', baseURL);
  elsewhere.hostname = elsewhere.hostname === 'localhost' ? '127.0.0.1' : 'localhost';
  const asked: string[] = [];
  page.on('request', (request) => asked.push(new URL(request.url()).origin));
  await page.goto(`./?open=${encodeURIComponent(elsewhere.href)}`);
  await expect(page.getByRole('alert')).toContainText('Only files from this site');
  await expect(studio.field('Title')).toHaveValue('Angle bracket');
  expect(asked).not.toContain(elsewhere.origin);
});
