import { produce } from 'immer';
import { applyAffine, chainAffine, invertAffine, type Affine, type Box } from '../../kernel/math/plane.ts';
import { placementOf, shapeName } from '../../study/geometry/figures.ts';
import type { Study } from '../../study/schema.ts';
import { outlineOf, useOutlines, type Outline } from '../sketch/outlines.ts';
import { poseOf, shiftPose, type Pose } from '../sketch/pose.ts';
import { joinedBox, type Strand } from '../sketch/strands.ts';
import { replaceStudy, useDocument } from '../store/document.ts';
import { notify } from '../store/notices.ts';
import { useSelection } from '../store/selection.ts';
import { mappedShape } from './mappedShape.ts';
import { mapPlaced } from './placed.ts';
import { ridersOn, seat, type Rider } from './riders.ts';

/** The shapes that a gesture or a command moves, as they were when it began. */
export interface Load {
  readonly study: Study;
  readonly outlines: readonly Outline[];
  readonly strands: readonly Strand[];
  readonly box: Box;
  /** Set where it is a single shape, whose parameters a drag may change. */
  readonly pose?: Pose;
  readonly riders: readonly Rider[];
}

export function selectedOutlines(
  outlines = useOutlines.getState().outlines,
  shapes = useSelection.getState().shapes,
): Outline[] {
  const wanted = new Set(shapes);
  return wanted.size === 0 ? [] : outlines.filter(({ index }) => wanted.has(index));
}

export const isLoose = ({ shape }: Outline): boolean => !shape.locked;

export function boxOfOutlines(outlines: readonly Outline[]): Box {
  return joinedBox(outlines.map(({ box }) => box));
}

export function loadOf(outlines: readonly Outline[]): Load {
  const { study } = useDocument.getState();
  return {
    study,
    outlines,
    strands: outlines.flatMap(({ strands }) => strands),
    box: boxOfOutlines(outlines),
    pose: outlines.length === 1 ? poseOf(study, outlines[0]) : undefined,
    riders: ridersOn(
      study,
      outlines.map(({ index }) => index),
    ),
  };
}

/** The selected shapes that are not locked. It tells the user of the others. */
export function unlockedSelection(): number[] {
  const { geometry = [] } = useDocument.getState().study;
  const { shapes } = useSelection.getState();
  const locked = shapes.filter((index) => geometry[index].locked);
  if (locked.length === 1) notify('info', `“${shapeName(geometry[locked[0]], locked[0])}” is locked, so it stays.`);
  if (locked.length > 1) notify('info', `${locked.length} of the shapes are locked, so they stay.`);
  return shapes.filter((index) => !geometry[index].locked);
}

/** Where a study moves its mesh, a shift goes into the bodies' motions, and the cells are kept. */
function shiftedByMotions({ study, outlines }: Load, [, , , , x, y]: Affine): Study {
  const done = new Set<unknown>();
  return outlines.reduce((before, outline) => {
    const shared = poseOf(study, outline).motion;
    if (shared && done.has(shared)) return before;
    done.add(shared);
    return produce(before, (draft) => void shiftPose(draft, poseOf(before, outline), [x, y]));
  }, study);
}

/** Applies a similarity to the load as it was, in place of whatever the same gesture did before. */
export function mapLoad(load: Load, map: Affine): void {
  const { study, outlines } = load;
  const moves = study.steps.some((step) => step.type === 'move');
  if (moves && map[0] === 1 && map[3] === 1) return replaceStudy(shiftedByMotions(load, map));
  const geometry = [...study.geometry!];
  for (const outline of outlines) {
    const { written, index, shape, placement } = outline;
    if (moves) {
      const motion = chainAffine(invertAffine(placementOf(shape)), placement);
      const unmoved = outlineOf(written, index, useOutlines.getState().parameters, useDocument.getState().files);
      geometry[index] = mappedShape(unmoved ?? outline, [motion, map, invertAffine(motion)].reduce(chainAffine));
    } else {
      geometry[index] = mappedShape(outline, map);
    }
  }
  const seated = produce(study, (draft) => {
    if (!moves && outlines.length > 1 && outlines.length === useOutlines.getState().outlines.length)
      mapPlaced(draft, map);
    for (const rider of load.riders) seat(draft, rider, applyAffine(map, rider.point));
  });
  replaceStudy({ ...seated, geometry });
}

/** Changes the selected shapes that are on show and not locked, as one undo step. */
export function changeSelected(change: (load: Load) => void): void {
  const outlines = selectedOutlines(undefined, unlockedSelection());
  if (outlines.length === 0) return;
  change(loadOf(outlines));
}
