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

/** The WebGL canvas. Its code is most of the page's weight, so it loads beside the first run, and only if it can work. */
export function MeshCanvas() {
  const holder = useRef<HTMLDivElement>(null);
  const [trouble, setTrouble] = useState<keyof typeof TROUBLES>();

  useEffect(() => {
    const canvas = document.createElement('canvas');
    // Multisampling smooths the rim of the raised view, but costs a software renderer too much.
    const context =
      canvas.getContext('webgl2', { antialias: true, failIfMajorPerformanceCaveat: true }) ??
      canvas.getContext('webgl2', { antialias: false });
    let ended = false;
    const report = (found?: keyof typeof TROUBLES): void => {
      if (!ended) setTrouble(found);
    };
    const mounted = (async () => {
      if (!context) return report('missing');
      canvas.addEventListener('webglcontextlost', (event) => {
        // Without this the browser never gives the context back.
        event.preventDefault();
        report('lost');
      });
      canvas.addEventListener('webglcontextrestored', () => report());
      holder.current?.append(canvas);
      const { mountCanvas } = await import('./gpu/mountCanvas.tsx');
      return ended ? undefined : mountCanvas(canvas, context);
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
