import { useEffect, useState, type ReactNode } from 'react';
import { ConditionPopover } from '../sketch/ConditionPopover.tsx';
import { ShapeBar } from '../sketch/ShapeBar.tsx';
import { useCamera } from '../viewport/camera.ts';
import { ArrangeForm } from './ArrangeForm.tsx';
import { BackdropBar } from './BackdropBar.tsx';
import { CommandMenu } from './CommandMenu.tsx';
import { Marks } from './Marks.tsx';
import { MeasureCard } from './MeasureCard.tsx';
import './Cards.css';

export { BackdropImage } from './BackdropImage.tsx';

/** While the pointer moves with Shift held, to add a side, what is within fades and lets clicks through. */
function AsideOnShift({ children }: { readonly children: ReactNode }) {
  const [isAside, setAside] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    addEventListener('pointermove', ({ shiftKey }) => setAside(shiftKey), listening);
    addEventListener('keyup', ({ shiftKey }) => shiftKey || setAside(false), listening);
    return () => listening.abort();
  }, []);
  return <div className={isAside ? 'aside' : undefined}>{children}</div>;
}

/** All that floats over the drawing to arrange it. */
export function Cards() {
  if (useCamera(({ view }) => view.tilt > 0)) return null;
  return (
    <>
      <Marks />
      <ShapeBar />
      <BackdropBar />
      <ArrangeForm />
      <MeasureCard />
      <AsideOnShift>
        <ConditionPopover />
      </AsideOnShift>
      <CommandMenu />
    </>
  );
}
