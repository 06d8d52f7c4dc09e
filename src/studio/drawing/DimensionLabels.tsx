import { useState, type KeyboardEvent } from 'react';
import { applyAffine, applyLinear, distance, type Box, type Point } from '../../kernel/math/plane.ts';
import { numberText } from '../numbers.ts';
import { encloses } from '../sketch/domain.ts';
import type { Outline } from '../sketch/outlines.ts';
import { focusDrawing } from '../sketch/focus.ts';
import { boxHolds } from '../sketch/strands.ts';
import { CLEARANCE, Floating } from '../viewport/Floating.tsx';
import { toPixel, toStudy, type View } from '../viewport/view.ts';
import { DimensionField } from './DimensionField.tsx';
import { labelsOf, parameterOf, type Label } from './dimensions.ts';
import { ownPixel } from './handles.ts';

/** In pixels: the shortest side that has a label, the room between them, and about the size of a letter and a line. */
const LEAST_EXTENT = 36;
const GAP = 11;
const LETTER = { width: 6.6, height: 20 };
/** A shape with more than this in view was not drawn by its dimensions, and they would hide it. */
const MOST_LABELS = 40;

function captionOf(label: Label): string {
  const [name, number] = [parameterOf(label), numberText(label.value, 4)];
  return name ? `${name} = ${number}` : `${label.sign} ${number}`.trim();
}

/** Each label outside its side, and none over another. */
function layOut(outline: Outline, view: View): { label: Label; caption: string; pixel: Point }[] {
  const room: Box = [0, CLEARANCE.top, view.width, view.height];
  const anchorOf = ({ at }: Label): Point => toPixel(view, applyAffine(outline.placement, at));
  const labels = labelsOf(outline, LEAST_EXTENT * ownPixel(outline, 1 / view.scale)).filter((label) =>
    boxHolds(room, anchorOf(label)),
  );
  const taken: Box[] = [];
  return (labels.length > MOST_LABELS ? [] : labels).flatMap((label) => {
    const [[x, y], caption] = [anchorOf(label), captionOf(label)];
    const across = applyLinear(outline.placement, label.across);
    const [u, v] = [across[0], -across[1]].map((part) => part / distance([0, 0], across));
    const side = encloses(outline, toStudy(view, [x + 4 * u, y + 4 * v])) ? -1 : 1;
    const half = [(LETTER.width * caption.length) / 2 + 6, LETTER.height / 2];
    const away = side * (GAP + Math.abs(u) * half[0] + Math.abs(v) * half[1]);
    const pixel: Point = [x + away * u, y + away * v];
    const box: Box = [pixel[0] - half[0], pixel[1] - half[1], pixel[0] + half[0], pixel[1] + half[1]];
    if (taken.some((other) => other[0] < box[2] && box[0] < other[2] && other[1] < box[3] && box[1] < other[3]))
      return [];
    taken.push(box);
    return { label, caption, pixel };
  });
}

function selectField(card: HTMLElement | null): void {
  card?.querySelector('input')?.focus({ preventScroll: true });
  card?.querySelector('input')?.select();
}

interface Props {
  readonly outline: Outline;
  readonly view: View;
}

/** The selected shape's lengths and radii. A click on one opens its field. */
export function DimensionLabels({ outline, view }: Props) {
  const [opened, setOpened] = useState<string>();
  const placed = layOut(outline, view);
  const keyOf = (label: Label): string => `${label.name} ${label.at.join()}`;
  const edited = placed.find(({ label }) => keyOf(label) === opened);
  const close = (): void => {
    setOpened(undefined);
    focusDrawing();
  };
  const closeOnKey = (event: KeyboardEvent<HTMLElement>): void => {
    const isUntouched = event.target instanceof HTMLInputElement && !event.target.matches('[data-typing]');
    if (
      !(isUntouched || event.target instanceof HTMLButtonElement) ||
      !['Escape', isUntouched && 'Enter'].includes(event.key)
    )
      return;
    event.preventDefault();
    event.stopPropagation();
    close();
  };
  return (
    <div className="dimensions" role="group" aria-label="Dimensions">
      {placed.map(({ label, caption, pixel: [left, top] }, index) => (
        <button
          key={index}
          type="button"
          className={typeof label.written === 'string' ? 'dimension driven' : 'dimension'}
          style={{ left, top }}
          aria-label={`${caption}: ${label.name}`}
          title={`Type the ${label.name}`}
          onClick={() => setOpened(keyOf(label))}
        >
          {caption}
        </button>
      ))}
      {edited && (
        <Floating key={opened} at={edited.pixel} way={[0, 0]} gap={0}>
          <div
            ref={selectField}
            className="card dimension-card"
            role="presentation"
            onKeyDownCapture={closeOnKey}
            onBlur={({ currentTarget, relatedTarget }) =>
              !currentTarget.contains(relatedTarget) && setOpened(undefined)
            }
          >
            <DimensionField outline={outline} dimension={edited.label} onDone={close} />
            <p className="muted">A number, a formula, or name = number</p>
          </div>
        </Floating>
      )}
    </div>
  );
}
