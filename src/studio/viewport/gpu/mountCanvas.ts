import { Camera, Scene, Vector2, WebGLRenderer } from 'three';
import { useTheme } from '../../store/theme.ts';
import { useCamera } from '../camera.ts';
import { useLook } from '../look.ts';
import { MeshLayer } from './MeshLayer.ts';
import { paletteOf } from './palette.ts';

/** Beyond this, more pixels cost much and show nothing more. */
const MOST_PIXEL_RATIO = 2;

function isSoftware(context: WebGL2RenderingContext): boolean {
  const renderer = context.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER;
  return /swiftshader|llvmpipe|software|basic render/i.test(String(context.getParameter(renderer)));
}

/** Draws the look on a canvas, on demand, and returns the function that ends it. */
export async function mountCanvas(canvas: HTMLCanvasElement, context: WebGL2RenderingContext): Promise<() => void> {
  const renderer = new WebGLRenderer({ canvas, context, alpha: true });
  const layer = new MeshLayer();
  const scene = new Scene().add(layer);
  // The shaders place every vertex themselves.
  const camera = new Camera();
  // Where it can, the driver compiles on a thread of its own, and the first frame does not hold the page up.
  if (renderer.extensions.has('KHR_parallel_shader_compile')) await renderer.compileAsync(scene, camera);
  // A real device can afford to draw the raised view at twice the size, which smooths its bare rim.
  const supersamples = !isSoftware(context);
  const size = new Vector2();
  let palette = paletteOf(canvas);
  let frame: number | undefined;

  const draw = (): void => {
    frame = undefined;
    const { view } = useCamera.getState();
    if (view.width === 0 || view.height === 0) return;
    // Resizing clears the canvas, so it happens here, where the drawing follows at once.
    const pixelRatio = Math.min(supersamples && view.tilt > 0 ? Infinity : devicePixelRatio, MOST_PIXEL_RATIO);
    if (pixelRatio !== renderer.getPixelRatio()) renderer.setPixelRatio(pixelRatio);
    renderer.getSize(size);
    if (size.x !== view.width || size.y !== view.height) renderer.setSize(view.width, view.height);
    layer.show(useLook.getState(), view, palette, pixelRatio);
    renderer.render(scene, camera);
    canvas.dataset.drawn = 'true';
    canvas.dataset.textures = String(renderer.info.memory.textures);
  };
  const redraw = (): void => {
    canvas.dataset.drawn = 'false';
    frame ??= requestAnimationFrame(draw);
  };
  const recolour = (): void => {
    palette = paletteOf(canvas);
    redraw();
  };

  const stops = [useCamera.subscribe(redraw), useLook.subscribe(redraw), useTheme.subscribe(recolour)];
  canvas.addEventListener('webglcontextrestored', redraw);
  redraw();
  return () => {
    for (const stop of stops) stop();
    if (frame !== undefined) cancelAnimationFrame(frame);
    canvas.removeEventListener('webglcontextrestored', redraw);
    layer.release();
    // Disposed first: a renderer that still listened would take the loss of its context for an accident.
    renderer.dispose();
    renderer.forceContextLoss();
  };
}
