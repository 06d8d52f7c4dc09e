import { create } from 'zustand';
import type { Glimpse, Subject } from '../../../workers/scene/requests.ts';
import type { Vector } from '../../../workers/scene/skin.ts';
import { glide } from '../viewport/glide.ts';
import { along, ATTITUDES, between, fitted, fromBehind, zoomed, type Orbit } from './orbit.ts';

interface EyeState {
  readonly view: Orbit;
  /** Where a glide under way will end. */
  readonly goal?: Orbit;
  /** The box of the last fit, until the user pans or zooms. A resized viewport fits it again. */
  readonly held?: Subject['box'];
}

export const useEye = create<EyeState>(() => ({
  view: { center: [0, 0, 0], scale: 1, width: 0, height: 0, ...ATTITUDES.z },
}));

export function destination(): Orbit {
  const { view, goal } = useEye.getState();
  return goal ?? view;
}

function glideTo(goal: Orbit, held?: Subject['box']): void {
  useEye.setState({ held });
  glide(useEye, goal, between);
}

export function moveEye(change: (view: Orbit) => Orbit): void {
  useEye.setState({ view: change(destination()), goal: undefined, held: undefined });
}

export function resizeEye(width: number, height: number): void {
  const { held } = useEye.getState();
  const view = { ...destination(), width, height };
  useEye.setState({ view: held ? fitted(view, held) : view, goal: undefined });
}

/** The first view of a mesh. */
export function faceSubject({ isPlane, box }: Glimpse): void {
  const view = fitted({ ...destination(), ...(isPlane ? ATTITUDES.z : ATTITUDES.iso) }, box);
  useEye.setState({ view, goal: undefined, held: box });
}

export function fitBox(box: Subject['box']): void {
  glideTo(fitted(destination(), box), box);
}

/** Asked for a second time, the view from an axis comes from its other end. */
export function lookAlong(name: keyof typeof ATTITUDES): void {
  const [before, wanted, { held }] = [destination(), ATTITUDES[name], useEye.getState()];
  const isThere = before.tilt === wanted.tilt && before.turn === wanted.turn;
  const view = { ...before, ...(isThere ? fromBehind(wanted) : wanted) };
  glideTo(held ? fitted(view, held) : view, held);
}

/** Shows `reach` around a point, but from no farther than shows the `whole`. */
export function flyTo(center: Vector, reach: number, whole: Subject['box']): void {
  const box = [along(center, [1, 1, 1], -reach), along(center, [1, 1, 1], reach)] as const;
  const view = destination();
  const scale = Math.max(fitted({ ...view, ...ATTITUDES.z }, box).scale, fitted(view, whole).scale);
  if (box.flat().every(Number.isFinite)) glideTo({ ...view, center, scale });
}

export function zoomEye(factor: number): void {
  const view = destination();
  glideTo(zoomed(view, factor, [view.width / 2, view.height / 2]));
}
