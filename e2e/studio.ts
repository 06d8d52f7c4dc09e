import { AxeBuilder } from '@axe-core/playwright';
import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';

/** Small enough for software WebGL, and with a corner, so that it takes several iterations. */
export const PLATE = {
  version: 1,
  title: 'Plate',
  parameters: { size: { value: 0.3, min: 0.1, max: 0.5 } },
  geometry: [
    { name: 'plate', type: 'rectangle', from: [0, 0], to: [2, 1] },
    { name: 'notch', type: 'rectangle', mode: 'subtract', from: [1, 0.5], to: [3, 2] },
  ],
  physics: { type: 'poisson', source: 1, conditions: [{ on: 'plate.left', value: 0 }] },
  steps: [
    { type: 'mesh', size: 'size' },
    { type: 'adapt', tolerance: 0.04 },
  ],
};

export function airfoil(): string {
  const points = Array.from({ length: 41 }, (_, i) => {
    const angle = (Math.PI * i) / 20;
    return `${((1 + Math.cos(angle)) / 2).toFixed(5)} ${(0.05 * Math.sin(angle) * (1 - Math.cos(angle))).toFixed(5)}`;
  });
  return ['Teardrop', ...points].join('\n');
}

/** The place on the page of a point of the study, in the flat view. */
export function pixelOf(page: Page, x: number, y: number): Promise<[number, number]> {
  return page.locator('.viewport-surface').evaluate(
    (surface: HTMLElement, point): [number, number] => {
      const { left, top, width, height } = surface.getBoundingClientRect();
      const center = surface.dataset.center!.split(' ').map(Number);
      const scale = Number(surface.dataset.scale);
      return [left + width / 2 + (point[0] - center[0]) * scale, top + height / 2 - (point[1] - center[1]) * scale];
    },
    [x, y],
  );
}

/** The page as a user handles it. */
export class Studio {
  readonly page: Page;
  readonly playback: Locator;
  readonly panel: Locator;

  constructor(page: Page) {
    this.page = page;
    this.playback = page.getByRole('region', { name: 'Playback' });
    this.panel = page.getByRole('complementary', { name: 'Study' });
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(name: string): Locator {
    return this.page.getByRole('textbox', { name, exact: true });
  }

  figure(label: string): Locator {
    return this.page.locator(`[aria-label=Figures] dt:text-is("${label}") + dd`);
  }

  /** Opens a study as the command line hands one over. */
  async open(study: unknown = PLATE): Promise<void> {
    await this.page.route('**/opened.json', (route) => route.fulfill({ json: study }));
    await this.page.goto('./?open=opened.json');
  }

  /** Waits until the run has ended and playback has come to rest. */
  async settled(status = 'done'): Promise<void> {
    await expect(this.playback.and(this.page.locator(`[data-status=${status}][data-playing=false]`))).toBeVisible();
  }

  async isAccessible(part?: string): Promise<void> {
    const axe = new AxeBuilder({ page: this.page });
    const { violations } = await (part ? axe.include(part) : axe).analyze();
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`)).toEqual([]);
  }

  async type(name: string, text: string): Promise<void> {
    await this.field(name).fill(text);
    await this.field(name).press('Enter');
  }

  async drop(files: Record<string, string>): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle((contents) => {
      const transfer = new DataTransfer();
      for (const [name, text] of Object.entries(contents)) transfer.items.add(new File([text], name));
      return transfer;
    }, files);
    await this.page.dispatchEvent('body', 'drop', { dataTransfer });
  }

  async download(cause: () => Promise<void>): Promise<{ name: string; text: string }> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), cause()]);
    return { name: download.suggestedFilename(), text: await readFile(await download.path(), 'utf8') };
  }
}

/** Every test also fails on an uncaught error, on a warning from three, or on anything that the content security policy refuses. */
export const test = base.extend<{ studio: Studio }>({
  studio: async ({ page }, run) => {
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on(
      'console',
      (message) => /Content Security Policy|^THREE\./.test(message.text()) && errors.push(message.text()),
    );
    await run(new Studio(page));
    expect(errors.filter((message) => !message.includes('on purpose'))).toEqual([]);
  },
});

export { expect };
