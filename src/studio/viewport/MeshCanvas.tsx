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

/** The WebGL canvas. Its code is much of the page's weight, so it loads beside the first run. */
export function MeshCanvas() {
  const holder = useRef<HTMLDivElement>(null);
  const [trouble, setTrouble] = useState<keyof typeof TROUBLES>();

  useEffect(() => {
    const canvas = document.createElement('canvas');
    let ended = false;
    const report = (found?: keyof typeof TROUBLES): void => {
      if (!ended) setTrouble(found);
    };
    const mounted = (async () => {
      const { mountCanvas } = await import('./gpu/mountCanvas.tsx');
      if (ended) return undefined;
      // The shader smooths the edges itself, at less than half the cost of multisampling.
      const context = canvas.getContext('webgl2', { antialias: false });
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
  }, []);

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
