import { lazy, Suspense } from 'react';
import { DrawingBar } from './DrawingBar.tsx';
import { useKit } from './kit.ts';
import { useSketch } from './sketch.ts';
import { isDrawing } from './tools/table.ts';

const ShapeEditor = lazy(() => import('../drawing/views.ts').then((views) => ({ default: views.ShapeEditor })));

/** The selected shape's dimensions, and the card of its chosen point. */
export function DrawingLayer() {
  return <Suspense>{useKit(({ kit }) => kit !== undefined) && <ShapeEditor />}</Suspense>;
}

/** What a drawing tool offers under the toolbar. */
export function ToolOptions() {
  const tool = useSketch((sketch) => sketch.tool);
  return isDrawing(tool) && <DrawingBar key={tool} tool={tool} />;
}
