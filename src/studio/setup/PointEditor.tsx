import { X } from 'lucide-react';
import { useEffect, useRef } from 'react';
import { flushSync } from 'react-dom';
import { diagonal, distance, type Point } from '../../kernel/math/plane.ts';
import type { WrittenCondition } from '../../study/schema.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { textOfNumber } from '../forms/numberText.ts';
import { tidy } from '../rounding.ts';
import { useOutlines } from '../sketch/outlines.ts';
import type { Sides } from '../sketch/sides.ts';
import { abandonGesture } from '../sketch/sketch.ts';
import { writtenPoint } from '../sketch/writtenPoint.ts';
import { editStudy, useDocument } from '../store/document.ts';
import { conditionsIn, physicsIn, subjectOf } from '../store/physics.ts';
import { firstOn } from './conditionEdits.ts';
import { ConditionFields } from './ConditionFields.tsx';
import { kindOf, kindsFor, type ConditionKind } from './conditionKinds.ts';
import { KindButtons, selectAmount } from './KindButtons.tsx';

/** Of the model's diagonal: a written point this close to a corner is on it. */
const SAME_POINT = 1e-6;

const NOTHING: ConditionKind = {
  name: 'free',
  label: 'None',
  help: 'Only the conditions of its sides hold here.',
  keys: [],
  first: () => ({}),
};

/** Sets the condition at a corner or a point of the drawing. */
export function PointEditor({ point, sides }: { readonly point: Point; readonly sides: Sides }) {
  const root = useRef<HTMLDivElement>(null);
  const study = useDocument((state) => state.study);
  const parameters = useOutlines((state) => state.parameters);
  const size = diagonal(sides.model.box);
  const subject = subjectOf(study);
  const index = conditionsIn(study).findLastIndex(({ at }) => {
    const own = writtenPoint(at, parameters);
    return own && distance([own[0], own[1]], point) <= SAME_POINT * size;
  });
  const condition = conditionsIn(study).at(index < 0 ? Infinity : index);
  const at = condition?.at ?? [tidy(point[0], size), tidy(point[1], size)];
  const kinds = [NOTHING, ...kindsFor(subject, true)];
  const kind = kinds.find((each) => condition && each === kindOf(subject, condition)) ?? NOTHING;
  const label = `Condition at (${at.map((part) => textOfNumber(typeof part === 'number' ? Number(part.toPrecision(5)) : part)).join(', ')})`;

  useEffect(() => root.current?.focus({ preventScroll: true }), []);

  const set = (given: WrittenCondition | undefined): void =>
    editStudy((draft) => {
      draft.physics ??= { type: 'poisson' };
      const conditions = (physicsIn(draft)!.conditions ??= []);
      conditions.splice(index < 0 ? conditions.length : index, 1, ...(given ? [given] : []));
    });
  const choose = (chosen: ConditionKind): void => {
    if (chosen !== kind) flushSync(() => set(chosen === NOTHING ? undefined : { at, ...firstOn(study, chosen, []) }));
    selectAmount(root.current);
  };
  return (
    <div ref={root} className="card condition-popover" role="dialog" aria-label={label} tabIndex={-1}>
      <div className="condition-heading">
        <span className="muted">{label}</span>
        <IconButton small icon={X} label="Close" onClick={abandonGesture} />
      </div>
      <KindButtons kinds={kinds} chosen={kind} onChoose={choose} />
      {condition && (
        <div className="form">
          <ConditionFields index={index} keys={kind.keys} onChange={set} />
        </div>
      )}
      <p className="muted">
        {kind === NOTHING ? kind.help : 'A point that carries a load is singular: no value converges there.'}
      </p>
    </div>
  );
}
