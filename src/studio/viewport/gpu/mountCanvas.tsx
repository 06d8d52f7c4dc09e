import { createRoot, useFrame, useThree } from '@react-three/fiber';
import { useEffect, useMemo } from 'react';
import { WebGLRenderer } from 'three';
import { useTheme } from '../../store/theme.ts';
import { useCamera } from '../camera.ts';
import { useLook } from '../look.ts';
import { MeshLayer } from './MeshLayer.ts';
import { paletteOf } from './palette.ts';

/** Beyond this, more pixels cost much and show nothing more. */
const MOST_PIXEL_RATIO = 2;

function Scene({ canvas }: { readonly canvas: HTMLCanvasElement }) {
  const get = useThree((state) => state.get);
  const theme = useTheme((state) => state.theme);
  const layer = useMemo(() => new MeshLayer(), []);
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
    const pixelRatio = Math.min(devicePixelRatio, MOST_PIXEL_RATIO);
    if (pixelRatio !== viewport.dpr) setDpr(pixelRatio);
    if (size.width !== view.width || size.height !== view.height) setSize(view.width, view.height);
    layer.show(useLook.getState(), view, colours.palette, pixelRatio);
    gl.render(scene, camera);
    canvas.setAttribute('data-drawn', 'true');
    canvas.setAttribute('data-textures', String(gl.info.memory.textures));
  }, 1);

  return <primitive object={layer} />;
}

/**
 * Draws the look on a canvas, on demand, and returns the function that ends it. Fiber's own `Canvas` would bring every
 * class of three into the download.
 */
export async function mountCanvas(canvas: HTMLCanvasElement, context: WebGL2RenderingContext): Promise<() => void> {
  const renderer = new WebGLRenderer({ canvas, context, alpha: true });
  const root = createRoot(canvas);
  await root.configure({ gl: renderer, frameloop: 'demand', size: { width: 1, height: 1, top: 0, left: 0 } });
  root.render(<Scene canvas={canvas} />);
  return () => root.unmount();
}
