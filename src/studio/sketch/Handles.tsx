import { lazy, Suspense } from 'react';
import type { HandlesProps } from '../drawing/HandleMarks.tsx';
import { useKit } from './kit.ts';

const HandleMarks = lazy(() => import('../drawing/views.ts').then((views) => ({ default: views.HandleMarks })));

/** They show once the kit that drags them has come. */
export function Handles(props: HandlesProps) {
  return <Suspense>{useKit(({ kit }) => kit !== undefined) && <HandleMarks {...props} />}</Suspense>;
}
