import { create } from 'zustand';
import type { Glimpse, Subject } from '../../../workers/scene/requests.ts';
import type { Vector } from '../../../workers/scene/skin.ts';
import { glide } from '../viewport/glide.ts';
import { linkedCamera } from '../viewport/linkedCamera.ts';
import { extentOfBox } from './extent.ts';
import { along, ATTITUDES, between, fitted, fromBehind, panned, zoomed, type Extent, type Orbit } from './orbit.ts';

interface EyeState {
  readonly view: Orbit;
  /** Where a glide under way will end. */
  readonly goal?: Orbit;
  /** What was last fitted, until the user pans or zooms. A resized viewport fits it again. */
  readonly held?: Extent;
}

export const useEye = create<EyeState>(() => ({
  view: { center: [0, 0, 0], scale: 1, width: 0, height: 0, ...ATTITUDES.z },
}));

export function destination(): Orbit {
  const { view, goal } = useEye.getState();
  return goal ?? view;
}

function glideTo(goal: Orbit, held?: Extent): void {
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
  const held = extentOfBox(box);
  const linked = linkedCamera();
  const { tilt, turn } = isPlane ? ATTITUDES.z : (linked ?? ATTITUDES.iso);
  const view = { ...destination(), tilt, turn };
  if (linked?.place) useEye.setState({ view: { ...view, ...linked.place }, goal: undefined, held: undefined });
  else useEye.setState({ view: fitted(view, held), goal: undefined, held });
}

/** Fits at once what has become better known, unless the user has moved the view. */
export function refit(held: Extent): void {
  if (useEye.getState().held) useEye.setState({ view: fitted(destination(), held), goal: undefined, held });
}

export function fitExtent(extent: Extent): void {
  glideTo(fitted(destination(), extent), extent);
}

/** Asked for a second time, the view from an axis comes from its other end. */
export function lookAlong(name: keyof typeof ATTITUDES): void {
  const [before, wanted, { held }] = [destination(), ATTITUDES[name], useEye.getState()];
  const isThere = before.tilt === wanted.tilt && before.turn === wanted.turn;
  const view = { ...before, ...(isThere ? fromBehind(wanted) : wanted) };
  glideTo(held ? fitted(view, held) : view, held);
}

/** Shows `reach` around a point, but from no farther than shows the `whole`, and clear of `covered` pixels on the right. */
export function flyTo(center: Vector, reach: number, whole: Subject['box'], covered = 0): void {
  const box = [along(center, [1, 1, 1], -reach), along(center, [1, 1, 1], reach)] as const;
  const view = destination();
  const free = { ...view, width: Math.max(view.width - covered, view.width / 2) };
  const scale = Math.max(
    fitted({ ...free, ...ATTITUDES.z }, extentOfBox(box)).scale,
    fitted(view, extentOfBox(whole)).scale,
  );
  if (box.flat().every(Number.isFinite))
    glideTo(panned({ ...view, center, scale }, [(free.width - view.width) / 2, 0]));
}

export function zoomEye(factor: number): void {
  const view = destination();
  glideTo(zoomed(view, factor, [view.width / 2, view.height / 2]));
}
