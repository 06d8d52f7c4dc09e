import { lazy, Suspense } from 'react';
import { useKit } from './kit.ts';

const ShapeEditor = lazy(() => import('../drawing/cards.ts').then(({ ShapeEditor }) => ({ default: ShapeEditor })));
const DrawingBar = lazy(() => import('../drawing/cards.ts').then(({ DrawingBar }) => ({ default: DrawingBar })));

/** The selected shape's dimensions, and the card of its chosen point. */
export function DrawingLayer() {
  return <Suspense>{useKit(({ kit }) => kit !== undefined) && <ShapeEditor />}</Suspense>;
}

/** What a drawing tool offers under the toolbar. */
export function ToolOptions() {
  return <Suspense>{useKit(({ kit }) => kit !== undefined) && <DrawingBar />}</Suspense>;
}
