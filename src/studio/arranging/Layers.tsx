import { ConditionPopover } from '../sketch/ConditionPopover.tsx';
import { ShapeBar } from '../sketch/ShapeBar.tsx';

export function BackdropLayer() {
  return null;
}

export function ArrangingCards() {
  return (
    <>
      <ShapeBar />
      <ConditionPopover />
    </>
  );
}
