import type { Point } from '../../kernel/math/plane.ts';
import type { Study } from '../../study/schema.ts';
import type { Action } from '../actions/action.ts';
import { roundStepAbove } from '../roundSteps.ts';
import { editStudy, useDocument } from '../store/document.ts';
import { addShape, removeShape } from '../store/edits.ts';
import { notify } from '../store/notices.ts';
import { useSelection } from '../store/selection.ts';
import { isRaised, useCamera } from '../viewport/camera.ts';
import { applyChanges } from './dimensions.ts';
import { changesToMove } from './moving.ts';
import { outlineAt } from './outlines.ts';
import { poseOf, shiftPose, turnPose, type Pose } from './pose.ts';
import { abandonGesture, chooseTool, sendKey, useSketch } from './sketch.ts';
import { tidySum } from './snapping.ts';
import { heldText } from './tools/select.ts';
import { TOOL_NAMES, TOOLS } from './tools/table.ts';

const isTracing = (): boolean => useSketch.getState().state.gesture?.kind === 'tracing';
const canEditShape = (): boolean => useSelection.getState().shape !== undefined && !useSketch.getState().state.gesture;

export function deleteSelectedShape(): void {
  const { shape } = useSelection.getState();
  if (shape === undefined) return;
  abandonGesture();
  useSelection.setState({ shape: undefined });
  editStudy((draft) => removeShape(draft, shape));
}

const COPY_OFFSET_PIXELS = 20;

/** The copy lies beside its original. Where a parameter places both, it moves by `translate`, so that they part. */
function duplicateSelectedShape(): void {
  const outline = outlineAt(useSelection.getState().shape);
  if (!outline) return;
  const step = roundStepAbove(COPY_OFFSET_PIXELS / useCamera.getState().view.scale);
  let index = outline.index;
  editStudy((draft) => {
    index = addShape(draft, structuredClone(outline.written));
    // Without its parameters the study offers none for the move to change.
    const bare = { ...draft, parameters: undefined };
    applyChanges(bare, { ...outline, path: ['geometry', index] }, changesToMove(bare, outline, [step, -step]));
  });
  useSelection.setState({ shape: index });
}

const NUDGE_PIXELS = 1.5;

function changeSelectedPose(change: (draft: Study, pose: Pose) => string | undefined): void {
  const outline = outlineAt(useSelection.getState().shape);
  if (!outline) return;
  const pose = poseOf(useDocument.getState().study, outline);
  let held: string | undefined;
  editStudy((draft) => (held = change(draft, pose)));
  if (held !== undefined) notify('info', heldText(held));
}

function nudge(way: Point, times: number): void {
  const step = roundStepAbove((times * NUDGE_PIXELS) / useCamera.getState().view.scale);
  changeSelectedPose((draft, pose) => shiftPose(draft, pose, [way[0] * step, way[1] * step]));
}

const WAYS: Record<string, Point> = { left: [-1, 0], right: [1, 0], up: [0, 1], down: [0, -1] };

const nudges = Object.entries(WAYS).flatMap(([name, way]): Action[] => {
  const enabled = (): boolean => canEditShape() && !isRaised();
  return [
    { id: `nudge-${name}`, label: `Nudge ${name}`, keys: [`arrow${name}`], enabled, run: () => nudge(way, 1) },
    {
      id: `push-${name}`,
      label: `Nudge far ${name}`,
      keys: [`shift+arrow${name}`],
      enabled,
      run: () => nudge(way, 10),
    },
  ];
});

const turns = (
  [
    ['anticlockwise', '[', 1],
    ['clockwise', ']', -1],
  ] as const
).map(([name, key, degrees]): Action => ({
  id: `turn-${name}`,
  label: `Turn 1° ${name}`,
  keys: [key],
  enabled: () => canEditShape() && !isRaised(),
  run: () => changeSelectedPose((draft, pose) => turnPose(draft, pose, tidySum(pose.rotate, degrees))),
}));

export const sketchActions: Action[] = [
  ...TOOL_NAMES.map((name) => ({
    id: `tool-${name}`,
    label: `${TOOLS[name].label} tool`,
    keys: [TOOLS[name].key],
    run: () => chooseTool(name),
  })),
  {
    id: 'abandon',
    label: 'Cancel the gesture or the tool',
    keys: ['escape'],
    enabled() {
      const { tool, state } = useSketch.getState();
      return tool !== 'select' || Boolean(state.gesture ?? state.editing);
    },
    run() {
      const { gesture, editing } = useSketch.getState().state;
      if (gesture ?? editing) abandonGesture();
      else chooseTool('select');
    },
  },
  {
    id: 'close-polygon',
    label: 'Close the polygon',
    keys: ['enter'],
    enabled: isTracing,
    run: () => sendKey('confirm'),
  },
  {
    id: 'take-point-back',
    label: 'Take the last point back',
    keys: ['backspace', 'mod+z'],
    enabled: isTracing,
    run: () => sendKey('back'),
  },
  {
    id: 'delete-shape',
    label: 'Delete the shape',
    keys: ['delete', 'backspace'],
    enabled: canEditShape,
    run: deleteSelectedShape,
  },
  {
    id: 'duplicate-shape',
    label: 'Duplicate the shape',
    keys: ['mod+d'],
    enabled: canEditShape,
    run: duplicateSelectedShape,
  },
  ...nudges,
  ...turns,
];
