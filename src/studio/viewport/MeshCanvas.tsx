import { useEffect, useRef, useState } from 'react';

const TROUBLES = {
  missing: {
    title: 'The mesh cannot be drawn without WebGL 2.',
    text: 'This browser has it turned off or lacks it. Sketching, solving, the plots and export still work.',
  },
  lost: {
    title: 'The graphics device was reset.',
    text: 'The mesh returns as soon as the browser restores it. Your study is safe.',
  },
  failed: {
    title: 'The part of the studio that draws the mesh did not start.',
    text: 'Reload the page to try again. Sketching, solving, the plots and export still work.',
  },
};

type Unmount = () => void;

/** What draws on the canvas. */
export interface Drawer {
  readonly load: () => Promise<{
    mountCanvas: (canvas: HTMLCanvasElement, context: WebGL2RenderingContext) => Unmount | Promise<Unmount>;
  }>;
  readonly antialias: boolean;
}

/** Its shader smooths the edges itself, at less than half the cost of multisampling. */
const PLANE_DRAWER: Drawer = { load: () => import('./gpu/mountCanvas.ts'), antialias: false };

/** The WebGL canvas. Its code loads beside the first run. */
export function MeshCanvas({ drawer = PLANE_DRAWER }: { readonly drawer?: Drawer }) {
  const holder = useRef<HTMLDivElement>(null);
  const [trouble, setTrouble] = useState<keyof typeof TROUBLES>();

  useEffect(() => {
    const canvas = document.createElement('canvas');
    let ended = false;
    const report = (found?: keyof typeof TROUBLES): void => {
      if (!ended) setTrouble(found);
    };
    const mounted = (async () => {
      const { mountCanvas } = await drawer.load();
      if (ended) return undefined;
      const context = canvas.getContext('webgl2', { antialias: drawer.antialias });
      if (!context) return report('missing');
      canvas.addEventListener('webglcontextlost', (event) => {
        // Without this the browser never gives the context back.
        event.preventDefault();
        report('lost');
      });
      canvas.addEventListener('webglcontextrestored', () => report());
      holder.current?.append(canvas);
      return mountCanvas(canvas, context);
    })().catch(() => report('failed'));
    return () => {
      ended = true;
      canvas.remove();
      void mounted.then((unmount) => unmount?.());
    };
  }, [drawer]);

  return (
    <>
      <div
        ref={holder}
        className="viewport-layer mesh-canvas"
        data-trouble={trouble}
        role="img"
        aria-label="The mesh"
      />
      {trouble && (
        <p className="card viewport-trouble" role="alert">
          <strong>{TROUBLES[trouble].title}</strong> {TROUBLES[trouble].text}
        </p>
      )}
    </>
  );
}
