import { useEffect } from 'react';
import type { Point } from '../../kernel/math/plane.ts';
import { CAUSES } from '../../study/controls/causes.ts';
import type { SizeProbe } from '../../study/controls/causes.ts';
import { numberText } from '../numbers.ts';
import { pointText } from '../sketch/measurements.ts';
import { useDocument } from '../store/document.ts';
import { useCamera } from '../viewport/camera.ts';
import { Floating } from '../viewport/Floating.tsx';
import { useControls, useLitControl, useMesher } from './mesher.ts';
import { useSizeField, useSizeWorker } from './sizeField.ts';
import { detailOf, rowOf } from './wording.ts';
import './sizing.css';

function Asked({ probe: { size, cause, control, grown } }: { readonly probe: SizeProbe }) {
  const units = useDocument(({ study }) => study.units);
  const own = useControls(useMesher())[control ?? -1];
  useEffect(() => {
    useLitControl.setState(control, true);
    return () => useLitControl.setState(undefined, true);
  }, [control]);
  const name = cause === 'control' ? own && `${rowOf(own).label} (${detailOf(own)})` : CAUSES[cause];
  return (
    <>
      <div>
        <dt>Size asked</dt>
        <dd>
          {numberText(size)} {units}
        </dd>
      </div>
      <div>
        <dt>{grown ? 'Grown from' : 'Set by'}</dt>
        <dd className="size-cause">{name}</dd>
      </div>
    </>
  );
}

/** Rows for a probe's card: the size that the mesher asks for under the pointer, and what sets it. */
export function AskedRows() {
  useSizeWorker();
  const probe = useSizeField((state) => state.probe);
  return probe?.inside && <Asked probe={probe} />;
}

/** The probe of the size field, with a triangle of the size that it asks for. */
export function SizeTip({ pixel }: { readonly pixel: Point }) {
  const probe = useSizeField((state) => state.probe);
  const { scale, width } = useCamera(({ view }) => view);
  if (!probe?.inside) return null;
  const edge = probe.size * scale;
  const height = (edge * Math.sqrt(3)) / 2;
  return (
    <>
      <svg className="viewport-layer size-sample" aria-hidden>
        {edge < width && <path d={`M${pixel[0]} ${pixel[1] - (2 * height) / 3}l${edge / 2} ${height}h${-edge}z`} />}
      </svg>
      <Floating passive at={pixel} way={[1, 1]} gap={16}>
        <dl className="card probe" aria-label="Probe">
          <div>
            <dt>x, y</dt>
            <dd>{pointText(probe.point, 1 / scale)}</dd>
          </div>
          <Asked probe={probe} />
        </dl>
      </Floating>
    </>
  );
}
