import type { Point } from '../../kernel/math/plane.ts';
import { MODES } from '../../study/geometry/shape.ts';
import type { Action } from '../actions/action.ts';
import { useSketch } from '../sketch/sketch.ts';
import { editStudy, useDocument } from '../store/document.ts';
import type { Mode } from '../store/edits.ts';
import { loadsMesh } from '../store/loading.ts';
import { attempt } from '../store/notices.ts';
import { useSelection } from '../store/selection.ts';
import { isRaised } from '../viewport/camera.ts';
import * as commands from './commands.ts';
import { selectedOutlines, unlockedSelection } from './load.ts';
import { useArranging, type FormName } from './state.ts';

const study = () => useDocument.getState().study;
const selected = () => useSelection.getState().shapes;
const isAtRest = (): boolean => !useSketch.getState().state.gesture && !loadsMesh(study());
const hasShapes = (): boolean => isAtRest() && Boolean(study().geometry?.length);
const hasSelection = (): boolean => isAtRest() && selected().length > 0;
const canMove = (): boolean => hasSelection() && !isRaised() && selectedOutlines().length > 0;
/** Text that is selected on the page is the browser's to copy. */
const canCopy = (): boolean => hasSelection() && !getSelection()?.toString();
const indicesOf = (key: 'hidden' | 'locked') => (study().geometry ?? []).flatMap((shape, i) => (shape[key] ? i : []));

function action(
  id: string,
  label: string,
  keys: string[] | undefined,
  run: () => void,
  enabled = hasSelection,
): Action {
  return { id, label, keys, run, enabled };
}

type Clipboard = typeof import('./clipboard.ts');

export function withClipboard(failure: string, work: (clipboard: Clipboard) => Promise<void>): void {
  void attempt(failure, async () => work(await import('./clipboard.ts')));
}

const copy = (cuts: boolean) => () => withClipboard('Could not copy.', (board) => board.copySelected(cuts));
const paste = (inPlace: boolean) => () => withClipboard('Could not paste.', (board) => board.pasteFromSystem(inPlace));

function openForm(form: FormName): () => void {
  return () => {
    useSketch.setState({ tool: 'select', state: {} });
    useArranging.setState({ form });
  };
}

function rename(): void {
  useSketch.setState({ tool: 'select', state: {} });
  useArranging.setState({ renaming: true });
}

function openMenu(): void {
  const { left, top, width } = document.querySelector('.viewport-surface')!.getBoundingClientRect();
  useArranging.setState({ menu: [left + width / 2, top + 110], menuPixel: undefined });
}

function chooseBackdrop(): void {
  void attempt('Could not open the image.', async () => (await import('./backdropEdits.ts')).chooseBackdrop());
}

function showBackdropBar(): void {
  useSelection.setState({ shape: undefined });
  useSketch.setState({ tool: 'select', state: {} });
  useArranging.setState({ backdropChosen: true });
}

const NUDGE_PIXELS = 1.5;
const WAYS: Record<string, Point> = { left: [-1, 0], right: [1, 0], up: [0, 1], down: [0, -1] };

const nudges = Object.entries(WAYS).flatMap(([name, [x, y]]) => {
  const nudge = (times: number) => () => {
    const step = commands.roundLength(times * NUDGE_PIXELS);
    commands.shiftSelected([x * step, y * step]);
  };
  return [
    action(`nudge-${name}`, `Nudge ${name}`, [`arrow${name}`], nudge(1), canMove),
    action(`push-${name}`, `Nudge far ${name}`, [`shift+arrow${name}`], nudge(10), canMove),
  ];
});

const modes = (Object.keys(MODES) as Mode[]).map((mode) =>
  action(`mode-${mode}`, `Mode: ${MODES[mode].label}`, undefined, () => commands.setSelectedMode(mode)),
);

function swapMode(): void {
  commands.setSelectedMode(
    selected().every((index) => study().geometry![index].mode === 'subtract') ? 'add' : 'subtract',
  );
}

/** With the Condition tool, or a side chosen, the keys go from side to side. */
const neighbour = (direction: 1 | -1, extending: boolean) => () => {
  const { tool, state } = useSketch.getState();
  if (tool !== 'condition' && !state.editing) commands.selectNeighbour(direction, extending);
  else
    void attempt('Could not choose a side.', async () =>
      (await import('./sideNames.ts')).chooseNeighbour(direction, extending),
    );
};

export const arrangingActions: Action[] = [
  action(
    'close-card',
    'Close the card',
    ['escape'],
    () => useArranging.setState({ form: undefined, backdropChosen: false }),
    () => Boolean(useArranging.getState().form ?? useArranging.getState().backdropChosen),
  ),
  action('select-all', 'Select all', ['mod+a'], commands.selectAll, hasShapes),
  action('select-next', 'Select the next shape or side', ['n'], neighbour(1, false), hasShapes),
  action('select-previous', 'Select the previous shape or side', ['b'], neighbour(-1, false), hasShapes),
  action('add-next', 'Select the next one too', ['alt+n', 'alt+arrowdown'], neighbour(1, true), hasShapes),
  action('add-previous', 'Select the previous one too', ['alt+b', 'alt+arrowup'], neighbour(-1, true), hasShapes),
  action('cut', 'Cut to the clipboard', ['mod+x'], copy(true), canCopy),
  action('copy', 'Copy', ['mod+c'], copy(false), canCopy),
  { ...action('paste', 'Paste', ['mod+v'], paste(false), isAtRest), native: true },
  action('paste-in-place', 'Paste in place', undefined, paste(true), isAtRest),
  action('duplicate-shape', 'Duplicate', ['mod+d'], commands.duplicateSelected),
  action('delete-shape', 'Delete', ['delete', 'backspace'], () => commands.deleteShapes(unlockedSelection())),
  action('rename', 'Rename', ['f2'], rename, () => canMove() && selected().length === 1),
  action('transform', 'Move, turn or scale…', ['shift+t'], openForm('transform'), canMove),
  action('flip-horizontal', 'Flip left to right', ['shift+h'], () => commands.flipSelected(90), canMove),
  action('flip-vertical', 'Flip upside down', ['shift+v'], () => commands.flipSelected(0), canMove),
  action('mirror', 'Mirror in a line…', ['shift+m'], openForm('mirror'), canMove),
  action('pattern-linear', 'Linear pattern…', ['shift+p'], openForm('linear'), canMove),
  action('pattern-circular', 'Circular pattern…', ['shift+o'], openForm('circular'), canMove),
  action('turn-anticlockwise', 'Turn 1° anticlockwise', ['['], () => commands.turnSelected(1), canMove),
  action('turn-clockwise', 'Turn 1° clockwise', [']'], () => commands.turnSelected(-1), canMove),
  action('order-earlier', 'Apply earlier', ['mod+['], () => commands.reorderSelected(-1)),
  action('order-later', 'Apply later', ['mod+]'], () => commands.reorderSelected(1)),
  action('order-first', 'Apply first', ['mod+{', 'mod+alt+['], () => commands.reorderSelected(-Infinity)),
  action('order-last', 'Apply last', ['mod+}', 'mod+alt+]'], () => commands.reorderSelected(Infinity)),
  action('hide', 'Hide or show', ['mod+shift+h'], () => commands.toggleShapes('hidden')),
  action('lock', 'Lock or unlock', ['mod+shift+l'], () => commands.toggleShapes('locked')),
  ...(['hidden', 'locked'] as const).map((key) =>
    action(
      `clear-${key}`,
      key === 'hidden' ? 'Show all shapes' : 'Unlock all shapes',
      undefined,
      () => commands.toggleShapes(key, indicesOf(key)),
      () => isAtRest() && indicesOf(key).length > 0,
    ),
  ),
  action('swap-mode', 'Switch between Add and Cut', ['x'], swapMode),
  ...modes,
  ...nudges,
  action('backdrop', 'Trace over an image…', ['9'], chooseBackdrop, isAtRest),
  action('backdrop-adjust', 'Adjust the image', undefined, showBackdropBar, () => Boolean(study().backdrop)),
  action(
    'backdrop-remove',
    'Remove the image',
    ['delete', 'backspace'],
    () => editStudy((draft) => delete draft.backdrop),
    () => isAtRest() && Boolean(useArranging.getState().backdropChosen) && !study().backdrop?.locked,
  ),
  action('menu', 'Open the menu of commands', ['shift+f10', 'contextmenu'], openMenu, isAtRest),
];

export function arrangingAction(id: string): Action {
  return arrangingActions.find((each) => each.id === id)!;
}
