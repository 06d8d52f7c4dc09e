import { useTheme } from '../store/theme.ts';
import { paletteOf } from '../viewport/gpu/palette.ts';
import { closeUpOf } from './closeUp.ts';
import { useEye } from './eye.ts';
import { labelsOf, type Label } from './labels.ts';
import { drawMarks } from './marks.ts';
import { useSight } from './sight.ts';
import { SkinPainter } from './SkinPainter.ts';

/** Beyond this, more pixels cost much and show nothing more. */
const MOST_PIXEL_RATIO = 2;
/** Numbers are placed once the view has rested this long. */
const REST_MS = 150;

let drawAt: ((pixelRatio: number) => HTMLCanvasElement[]) | undefined;

/** Draws the scene at once, and returns its canvases from back to front. They hold the picture until the task ends. */
export function drawnCanvases(pixelRatio: number): HTMLCanvasElement[] {
  return drawAt?.(pixelRatio) ?? [];
}

function currentLabels(): Label[] {
  const { body, lit, picked, ghosted, numbers } = useSight.getState();
  const skin = ghosted ? (picked ?? lit)?.skin : (lit?.around ?? body?.skin);
  const { view } = useEye.getState();
  return numbers && skin ? labelsOf(closeUpOf(skin, view), view) : [];
}

/** Draws the sight on a canvas, on demand, and returns the function that ends it. */
export function mountCanvas(canvas: HTMLCanvasElement, context: WebGL2RenderingContext): () => void {
  const painter = new SkinPainter(canvas, context);
  const marks = document.createElement('canvas');
  canvas.after(marks);
  canvas.className = marks.className = 'viewport-layer';
  let palette = paletteOf(canvas);
  let labels: readonly Label[] = [];
  let frame = 0;
  let resting: ReturnType<typeof setTimeout> | undefined;
  const usualRatio = (): number => Math.min(devicePixelRatio, MOST_PIXEL_RATIO);

  const mark = (pixelRatio: number): void => {
    const { view } = useEye.getState();
    const [width, height] = [view.width, view.height].map((length) => Math.floor(length * pixelRatio));
    if (marks.width !== width || marks.height !== height) Object.assign(marks, { width, height });
    const pen = marks.getContext('2d')!;
    pen.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
    pen.clearRect(0, 0, view.width, view.height);
    // Chromium can go on showing a canvas that was only cleared, so one pixel is always painted, too faintly to see.
    pen.fillStyle = '#80808001';
    pen.fillRect(0, 0, 1, 1);
    drawMarks(pen, useSight.getState(), view, labels);
    marks.dataset.labels = String(labels.length);
  };
  const draw = (pixelRatio: number): void => {
    const { view } = useEye.getState();
    if (view.width === 0 || view.height === 0) return;
    painter.draw(useSight.getState(), view, palette, pixelRatio);
    mark(pixelRatio);
    canvas.dataset.drawn = 'true';
  };
  const redraw = (): void => {
    canvas.dataset.drawn = 'false';
    labels = [];
    cancelAnimationFrame(frame);
    clearTimeout(resting);
    frame = requestAnimationFrame(() => {
      draw(usualRatio());
      resting = setTimeout(() => {
        labels = currentLabels();
        if (labels.length > 0) mark(usualRatio());
      }, REST_MS);
    });
  };
  drawAt = (pixelRatio) => {
    draw(pixelRatio);
    redraw();
    return [canvas, marks];
  };

  const recolour = (): void => {
    palette = paletteOf(canvas);
    redraw();
  };
  const stops = [useEye.subscribe(redraw), useSight.subscribe(redraw), useTheme.subscribe(recolour)];
  canvas.addEventListener('webglcontextrestored', redraw);
  redraw();
  return () => {
    for (const stop of stops) stop();
    cancelAnimationFrame(frame);
    clearTimeout(resting);
    drawAt = undefined;
    marks.remove();
    painter.release();
  };
}
