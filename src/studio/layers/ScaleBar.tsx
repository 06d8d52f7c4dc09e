import { numberText } from '../numbers.ts';
import { roundStepBelow } from '../roundSteps.ts';
import { useDocument } from '../store/document.ts';
import { useCamera } from '../viewport/camera.ts';
import './ScaleBar.css';

const MOST_PIXELS = 110;

/** A round length, as long as it is on the drawing. */
export function ScaleBar() {
  const scale = useCamera(({ view }) => view.scale);
  const units = useDocument(({ study }) => study.units);
  const length = roundStepBelow(MOST_PIXELS / scale);
  return (
    <p className="scale-bar" title="Scale">
      <i style={{ width: length * scale }} />
      {numberText(length)} {units}
    </p>
  );
}

export default ScaleBar;
