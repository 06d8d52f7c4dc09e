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
      <ConditionPopover />
      <CommandMenu />
    </>
  );
}
