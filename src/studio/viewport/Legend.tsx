import { lazy, Suspense } from 'react';
import { placeOfCell, reachAround } from '../../../workers/cellPlace.ts';
import type { DrawnFrame } from '../../../workers/drawnFrame.ts';
import type { Extreme } from '../../../workers/pictureShade.ts';
import { countText } from '../../kernel/base/wording.ts';
import { MARK } from '../../study/frame.ts';
import { numberText, numberTextTo } from '../numbers.ts';
import { SizeLegend } from '../sizing/Sizing.tsx';
import { useSelection } from '../store/selection.ts';
import { goTo } from './camera.ts';
import { ColourBar } from './ColourBar.tsx';
import type { Paint } from './colourings.ts';
import { useDisplay, useLook } from './look.ts';
import './Legend.css';

const OverlayLegend = lazy(() => import('../layers/OverlayLegend.tsx'));

interface Props {
  readonly frame: DrawnFrame;
  readonly paint: Paint;
}

/** Only the scales of cell values clip: the solution's holds every frame of the run. */
function TrueExtreme({ frame, paint, word, extreme }: Props & { readonly word: string; readonly extreme: Extreme }) {
  const place = placeOfCell(frame.mesh, extreme.index);
  const { center, radius } = place;
  const visit = (): void => {
    useSelection.setState({ cell: extreme.index });
    goTo(center, reachAround(place));
  };
  return (
    <p className="legend-extreme">
      {word} {numberText(extreme.value, 2)}
      {paint.unit} at{' '}
      <button type="button" className="link" title="Go to this cell" onClick={visit}>
        {center.map((coordinate) => numberTextTo(coordinate, radius)).join(', ')}
      </button>
    </p>
  );
}

function ErrorSwitch() {
  const { colouring, offered } = useLook();
  if (!offered.includes('error') || (colouring !== 'error' && colouring !== 'estimate')) return null;
  const other = colouring === 'error' ? 'estimate' : 'error';
  return (
    <button type="button" className="link" onClick={() => useDisplay.setState({ colouring: other })}>
      {other === 'error' ? 'Show true' : 'Show estimated'}
    </button>
  );
}

function MarksKey({ frame, refining }: { readonly frame: DrawnFrame; readonly refining: boolean }) {
  const counts = [0, 0, 0];
  for (const mark of frame.marks ?? []) counts[mark]++;
  return (
    <figure className="card legend marks-key" aria-label="Key to the marks">
      <p>
        <i className="marked" /> Marked for their error <b>{countText(counts[MARK.marked])}</b>
      </p>
      <p>
        <i className="closure" /> Split to stay conforming <b>{countText(counts[MARK.closure])}</b>
      </p>
      {refining && (
        <p>
          <i className="new-edge" /> New edges
        </p>
      )}
    </figure>
  );
}

export function Legend() {
  const { frame, paint, marks, refined, overlay } = useLook();
  if (useDisplay(({ sizes }) => sizes))
    return (
      <Suspense>
        <SizeLegend />
      </Suspense>
    );
  if (overlay && frame?.mesh.layering)
    return (
      <Suspense>
        <OverlayLegend overlay={overlay} layering={frame.mesh.layering} />
      </Suspense>
    );
  if (frame && marks) return <MarksKey frame={frame} refining={refined !== undefined} />;
  if (!frame || !paint) return null;
  return (
    <ColourBar
      paint={paint}
      control={<ErrorSwitch />}
      beyond={(word, extreme) => <TrueExtreme {...{ frame, paint, word, extreme }} />}
    />
  );
}
