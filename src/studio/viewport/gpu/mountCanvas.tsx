import { createRoot, useFrame, useThree } from '@react-three/fiber';
import { useEffect, useMemo } from 'react';
import { Camera, getConsoleFunction, setConsoleFunction, WebGLRenderer } from 'three';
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

interface Props {
  readonly canvas: HTMLCanvasElement;
  readonly layer: MeshLayer;
  /** Whether the device can afford to draw the raised view at twice the size, which smooths its bare rim. */
  readonly supersamples: boolean;
}

function Scene({ canvas, layer, supersamples }: Props) {
  const get = useThree((state) => state.get);
  const theme = useTheme((state) => state.theme);
  const colours = useMemo(() => ({ theme, palette: paletteOf(canvas) }), [canvas, theme]);

  useEffect(() => () => layer.release(), [layer]);
  useEffect(() => {
    const redraw = (): void => {
      canvas.setAttribute('data-drawn', 'false');
      get().invalidate();
    };
    const stops = [useCamera.subscribe(redraw), useLook.subscribe(redraw)];
    canvas.addEventListener('webglcontextrestored', redraw);
    redraw();
    return () => {
      for (const stop of stops) stop();
      canvas.removeEventListener('webglcontextrestored', redraw);
    };
  }, [canvas, get, colours]);

  useFrame(({ gl, scene, camera, size, viewport, setSize, setDpr }) => {
    const { view } = useCamera.getState();
    if (view.width === 0 || view.height === 0) return;
    // Resizing clears the canvas, so it happens here, where the drawing follows at once.
    const pixelRatio = Math.min(supersamples && view.tilt > 0 ? Infinity : devicePixelRatio, MOST_PIXEL_RATIO);
    if (pixelRatio !== viewport.dpr) setDpr(pixelRatio);
    if (size.width !== view.width || size.height !== view.height) setSize(view.width, view.height);
    layer.show(useLook.getState(), view, colours.palette, pixelRatio);
    gl.render(scene, camera);
    canvas.setAttribute('data-drawn', 'true');
    canvas.setAttribute('data-textures', String(gl.info.memory.textures));
  }, 1);

  return <primitive object={layer} />;
}

/** Fiber makes a `Clock` for each root, and three warns of that class. Nothing here uses it. */
function quietRoot(canvas: HTMLCanvasElement): ReturnType<typeof createRoot> {
  const usual = getConsoleFunction();
  setConsoleFunction((level, message, ...rest) => {
    if (!message.startsWith('THREE.Clock:')) console[level](message, ...rest);
  });
  const root = createRoot(canvas);
  setConsoleFunction(usual);
  return root;
}

/**
 * Draws the look on a canvas, on demand, and returns the function that ends it. Fiber's own `Canvas` would bring every
 * class of three into the download.
 */
export async function mountCanvas(canvas: HTMLCanvasElement, context: WebGL2RenderingContext): Promise<() => void> {
  const renderer = new WebGLRenderer({ canvas, context, alpha: true });
  const layer = new MeshLayer();
  // Where it can, the driver compiles on a thread of its own, and the first frame does not hold the page up.
  if (renderer.extensions.has('KHR_parallel_shader_compile')) await renderer.compileAsync(layer, new Camera());
  const root = quietRoot(canvas);
  await root.configure({ gl: renderer, frameloop: 'demand', size: { width: 1, height: 1, top: 0, left: 0 } });
  root.render(<Scene canvas={canvas} layer={layer} supersamples={!isSoftware(context)} />);
  return () => {
    // Fiber gives the context up, which a renderer that still listened would take for an accident.
    renderer.dispose();
    root.unmount();
  };
}
