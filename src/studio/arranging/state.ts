import { create } from 'zustand';
import type { Point } from '../../kernel/math/plane.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import { useDocument } from '../store/document.ts';
import { selectShapes, useSelection } from '../store/selection.ts';

export type FormName = 'linear' | 'circular' | 'mirror' | 'transform';

/** The cards that are open over the drawing. */
interface Arranging {
  /** The form of a command on the selected shapes. */
  readonly form?: FormName;
  /** Takes the points that the user clicks while a form is open. */
  readonly aim?: (point: Point) => void;
  /** The context menu's place on the page. */
  readonly menu?: Point;
  /** Where on the drawing the menu was opened, for as long as one of its commands may need that. */
  readonly menuPixel?: Point;
  readonly renaming?: boolean;
  /** Whether a click adds to the selection, for those who have no Shift key. */
  readonly adding?: boolean;
  readonly backdropChosen?: boolean;
  /** The width over the height of the image to trace, once it has been read. */
  readonly backdropAspect?: number;
}

export const useArranging = create<Arranging>(() => ({}));

useSelection.subscribe(({ shapes }, before) => {
  if (shapes === before.shapes) return;
  useArranging.setState({ form: undefined, renaming: false });
  useArranging.setState(shapes.length > 0 ? { backdropChosen: false } : { adding: false });
});

useDocument.subscribe((now, before) => {
  if (now.opened !== before.opened || (before.study.backdrop && !now.study.backdrop))
    useArranging.setState({ backdropChosen: false });
});

// Undo and redo may put the shapes in other places of the list. The selection stays on those that it was on.
useDocument.subscribe(({ study, opened }, before) => {
  const [{ shapes }, was] = [useSelection.getState(), before.study.geometry ?? []];
  const hasTravelled = before.past.at(-1)?.study === study || before.future[0]?.study === study;
  if (!hasTravelled || shapes.length === 0 || opened !== before.opened) return;
  const places = new Map(study.geometry?.map((shape, index) => [shapeName(shape, index), index]));
  const unlessRenamed = (index: number) => (was.length === places.size ? index : []);
  selectShapes(
    shapes.flatMap((index) => (was[index] && places.get(shapeName(was[index], index))) ?? unlessRenamed(index)),
  );
});
