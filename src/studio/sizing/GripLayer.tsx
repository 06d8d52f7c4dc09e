import type { PointerEvent, ReactNode } from 'react';
import { dropHover, useSketch } from '../sketch/sketch.ts';
import { Floating } from '../viewport/Floating.tsx';
import { useInput } from '../viewport/input.ts';
import { useDrag } from './dragging.ts';
import './sizing.css';

function DragReadout() {
  const { pixel, readout } = useDrag();
  if (!pixel || !readout) return null;
  return (
    <Floating passive at={pixel} way={[1, 1]} gap={16}>
      <p className="readout">{readout}</p>
    </Floating>
  );
}

/** Over a label or a grip, the surface neither probes nor points at what lies beneath. */
function shield(event: PointerEvent<SVGElement>): void {
  if (
    useInput.getState().drag ||
    (event.target instanceof Element && event.target.matches('.control-mark:not(.open) > .catch'))
  )
    return;
  event.stopPropagation();
  if (!useInput.getState().pixel) return;
  useInput.setState({ pixel: undefined });
  dropHover();
}

interface Props {
  readonly className?: string;
  /** It leaves the pointer to what lies beneath. */
  readonly yields?: boolean;
  readonly children: ReactNode;
}

/** Marks over the sketch that the select tool can press and drag. */
export function GripLayer({ className = '', yields, children }: Props) {
  const isSelecting = useSketch(({ tool }) => tool === 'select');
  const isPanning = useInput(({ spaceHeld }) => spaceHeld);
  return (
    <>
      <svg
        className={`viewport-layer control-marks ${className}${isSelecting && !isPanning && !yields ? ' live' : ''}`}
        aria-hidden
        onPointerMoveCapture={shield}
      >
        {children}
      </svg>
      <DragReadout />
    </>
  );
}
