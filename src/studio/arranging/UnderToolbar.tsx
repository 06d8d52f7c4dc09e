import type { ReactNode } from 'react';
import { useCamera } from '../viewport/camera.ts';
import { Floating } from '../viewport/Floating.tsx';

/** Hangs a bar under the toolbar, clear of the mesh. */
export function UnderToolbar({ children }: { readonly children: ReactNode }) {
  const width = useCamera(({ view }) => view.width);
  return (
    <Floating at={[width / 2, 0]} way={[0, 1]} gap={0}>
      {children}
    </Floating>
  );
}
