import { useState, type KeyboardEvent } from 'react';
import { applyAffine, applyLinear, distance, type Box, type Point } from '../../kernel/math/plane.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import { numberText } from '../numbers.ts';
import { encloses } from '../sketch/domain.ts';
import type { Outline } from '../sketch/outlines.ts';
import { focusDrawing } from '../sketch/focus.ts';
import { poseOf, turnHandleOf } from '../sketch/pose.ts';
import { boxHolds } from '../sketch/strands.ts';
import { useDocument } from '../store/document.ts';
import { listOfNames } from '../store/names.ts';
import { conditionsIn } from '../store/physics.ts';
import { CLEARANCE, Floating } from '../viewport/Floating.tsx';
import { toPixel, toStudy, type View } from '../viewport/view.ts';
import { DimensionField } from './DimensionField.tsx';
import { labelsOf, parameterOf, type Label } from './dimensions.ts';
import { handlesOf, ownPixel } from './handles.ts';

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

const overlap = (a: Box, b: Box): boolean => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
const boxAt = ([x, y]: Point, [across, down]: Point): Box => [x - across, y - down, x + across, y + down];

/** Whether a side has a condition of its own, whose text stands outside it. */
function isCaptioned({ shape, index }: Outline, { side }: Label): boolean {
  const name = `${shapeName(shape, index)}.${side}`;
  const { study } = useDocument.getState();
  const { groups = {} } = study;
  const isOn = (own: string): boolean => own === name || [groups[own]].flat().includes(name);
  return conditionsIn(study).some(({ on }) => listOfNames(on).some(isOn));
}

/** Each label outside its side if there is room, else inside, and none over a handle or another label. */
function layOut(outline: Outline, view: View): { label: Label; caption: string; pixel: Point }[] {
  const room: Box = [0, CLEARANCE.top, view.width, view.height];
  const anchorOf = ({ at }: Label): Point => toPixel(view, applyAffine(outline.placement, at));
  const labels = labelsOf(outline, LEAST_EXTENT * ownPixel(outline, 1 / view.scale)).filter((label) =>
    boxHolds(room, anchorOf(label)),
  );
  if (labels.length > MOST_LABELS) return [];
  const taken = handlesOf(outline, 1 / view.scale).map(({ point }) => boxAt(toPixel(view, point), [6, 6]));
  const turner = turnHandleOf(poseOf(useDocument.getState().study, outline), 1 / view.scale);
  if (turner) taken.push(boxAt(toPixel(view, turner), [10, 10]));
  return labels.flatMap((label) => {
    const [[x, y], caption] = [anchorOf(label), captionOf(label)];
    const across = applyLinear(outline.placement, label.across);
    const [u, v] = [across[0], -across[1]].map((part) => part / distance([0, 0], across));
    const outward = encloses(outline, toStudy(view, [x + 4 * u, y + 4 * v])) ? -1 : 1;
    const half: Point = [(LETTER.width * caption.length) / 2 + 6, LETTER.height / 2];
    const near = GAP + Math.abs(u) * half[0] + Math.abs(v) * half[1];
    const pixel = (isCaptioned(outline, label) ? [-near, near + 2 * GAP] : [near, near + 2 * GAP, -near])
      .map((away): Point => [x + outward * away * u, y + outward * away * v])
      .find(
        (at) =>
          Math.min(at[0], view.width - at[0]) >= half[0] && !taken.some((other) => overlap(other, boxAt(at, half))),
      );
    if (!pixel) return [];
    taken.push(boxAt(pixel, half));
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
    const { key, target } = event;
    // A field that is being typed in has its own use for both keys.
    if (!(target instanceof Element) || target.matches('[data-typing]')) return;
    if (key !== 'Escape' && !(key === 'Enter' && target.matches('input'))) return;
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
