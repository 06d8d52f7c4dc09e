import { useMemo } from 'react';
import type { Model } from '../../kernel/geometry/model.ts';
import { applyAffine, type Point } from '../../kernel/math/plane.ts';
import { resolvePart } from '../../study/resolveStudy.ts';
import type { WrittenStep } from '../../study/schema.ts';
import { mirror, pattern } from '../../study/steps/copy.ts';
import { mirrorMaps, patternMaps } from '../../study/steps/copyMaps.ts';
import { useOutlines } from '../sketch/outlines.ts';
import { useDocument } from '../store/document.ts';
import { useRun } from '../store/run.ts';
import { useCamera } from '../viewport/camera.ts';
import { isCopying } from '../viewport/growth.ts';
import { toPixel, type View } from '../viewport/view.ts';

/** A line of symmetry, or without a direction the centre of a pattern. */
interface Axis {
  readonly point: Point;
  readonly along?: Point;
}

/** In pixels. */
const CENTRE_ARM = 14;

function axisOf(step: WrittenStep, parameters: ReadonlyMap<string, number>, model: Model): Axis | undefined {
  const setting = { model, path: [] };
  if (step.type === 'pattern') {
    const options = resolvePart(pattern.schema, step, parameters, []);
    const [cos, sin] = patternMaps(options, setting).at(1) ?? [1, 0];
    return cos === 1 && sin === 0 ? undefined : { point: options.about ?? [0, 0] };
  }
  const options = resolvePart(mirror.schema, step, parameters, []);
  const [x, y] = model.box;
  const [imageX, imageY] = applyAffine(mirrorMaps(options, setting).at(-1)!, [x, y]);
  return { point: [(x + imageX) / 2, (y + imageY) / 2], along: [-options.normal[1], options.normal[0]] };
}

function pathOf({ point, along }: Axis, view: View): string {
  const [x, y] = toPixel(view, point);
  if (!along) return `M${x - CENTRE_ARM} ${y}h${2 * CENTRE_ARM}M${x} ${y - CENTRE_ARM}v${2 * CENTRE_ARM}`;
  const size = Math.hypot(...along);
  const [dx, dy] = [along[0] / size, -along[1] / size];
  // Only the stretch in view is drawn, since the browser walks a dashed line from end to end.
  const middle = (view.width / 2 - x) * dx + (view.height / 2 - y) * dy;
  const reach = Math.hypot(view.width, view.height) / 2;
  return [middle - reach, middle + reach].map((at, end) => `${end ? 'L' : 'M'}${x + at * dx} ${y + at * dy}`).join('');
}

function CopyMark({ step, index }: { readonly step: WrittenStep; readonly index: number }) {
  const view = useCamera((state) => state.view);
  const parameters = useOutlines((state) => state.parameters);
  const model = useRun(({ frames, model: newest }) => frames.findLast((frame) => frame.step < index)?.model ?? newest);
  const axis = useMemo(() => {
    try {
      return model && axisOf(step, parameters, model);
    } catch {
      // The step's form names the fault.
      return undefined;
    }
  }, [step, parameters, model]);
  if (!axis || view.tilt > 0) return null;
  return (
    <g data-copy={step.type}>
      <path className="halo" d={pathOf(axis, view)} />
      <path className="inner" strokeDasharray={axis.along && '16 5 2 5'} d={pathOf(axis, view)} />
    </g>
  );
}

/** The lines of the mirrors and the centres of the circular patterns, as a drawing marks them. */
export default function CopyMarks() {
  const steps = useDocument(({ study }) => study.steps);
  return (
    <svg className="viewport-layer sketch" aria-hidden>
      {steps.map((step, index) => isCopying(step) && <CopyMark key={index} step={step} index={index} />)}
    </svg>
  );
}
