import { lengthText, middleOfGap, type Gap } from '../../formats/drawing/gap.ts';
import { goTo, useCamera } from '../viewport/camera.ts';
import { toPixel } from '../viewport/view.ts';
import { useOpenGaps } from './openGaps.ts';
import { useImport, type Imported } from './state.ts';
import './importing.css';

const MOST_MARKS = 100;

export function lookAtGap(gap: Gap): void {
  goTo(middleOfGap(gap), 6 * gap.width);
  useImport.setState({ isCardShown: true });
}

/** A pin on each gap, and its two ends once they are apart on the screen. */
export default function GapMarks({ imported }: { readonly imported: Imported }) {
  const gaps = useOpenGaps(imported);
  const view = useCamera((state) => state.view);
  if (view.tilt > 0) return null;
  const marks = gaps.slice(0, MOST_MARKS).map((gap) => ({ gap, at: toPixel(view, middleOfGap(gap)) }));
  const seen = marks.filter(({ at: [x, y] }) => x > 0 && y > 0 && x < view.width && y < view.height);
  return (
    <>
      <svg className="viewport-layer gap-marks" aria-hidden>
        {seen.map(({ gap }, index) => {
          const [from, to] = [toPixel(view, gap.from), toPixel(view, gap.to)];
          return (
            <g key={index}>
              <path d={`M${from.join(' ')}L${to.join(' ')}`} />
              {[from, to].map(([x, y], end) => (
                <circle key={end} cx={x} cy={y} r={3} />
              ))}
            </g>
          );
        })}
      </svg>
      {seen.map(({ gap, at: [left, top] }, index) => (
        <span key={index} className="pin fault" data-pin="gap" style={{ left, top }}>
          <button
            type="button"
            aria-label={`Zoom in on a gap of ${lengthText(gap.width)}`}
            title={`A gap of ${lengthText(gap.width)}`}
            onClick={() => lookAtGap(gap)}
          >
            !
          </button>
        </span>
      ))}
    </>
  );
}
