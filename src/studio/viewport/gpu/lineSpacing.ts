import type { DrawnFrame } from '../../../../workers/drawnFrame.ts';
import type { Lines } from '../solutionLook.ts';
import type { View } from '../view.ts';

/** A view has at least about so many lines, and at most twice as many. */
const FEWEST_LINES = 14;
const MOST_SAMPLES = 20_000;
/** Single precision tells no closer levels apart. */
const MOST_HALVINGS = 20;

/** The step between lines, halved as often as the values in sight call for. Halving keeps the lines that there were. */
export function stepInView({ shade, step, followsView }: Lines, { mesh: { points } }: DrawnFrame, view: View): number {
  if (!followsView || view.tilt > 0) return step;
  const { center } = view;
  const [across, up] = [view.width / view.scale / 2, view.height / view.scale / 2];
  const count = points.length / 2;
  let [least, most] = [Infinity, -Infinity];
  for (let node = 0; node < count; node += Math.ceil(count / MOST_SAMPLES)) {
    if (Math.abs(points[2 * node] - center[0]) > across || Math.abs(points[2 * node + 1] - center[1]) > up) continue;
    least = Math.min(least, shade.texels[node]);
    most = Math.max(most, shade.texels[node]);
  }
  const halvings = most > least ? Math.ceil(Math.log2((FEWEST_LINES * step) / (most - least))) : 0;
  return step / 2 ** Math.max(0, Math.min(MOST_HALVINGS, halvings));
}
