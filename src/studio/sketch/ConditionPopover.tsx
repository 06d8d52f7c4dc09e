import { SquarePlus, X } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent } from 'react';
import { flushSync } from 'react-dom';
import { WHOLE_BOUNDARY } from '../../kernel/mesh/groups.ts';
import type { Study, WrittenCondition } from '../../study/schema.ts';
import { SideName } from '../arranging/SideName.tsx';
import { ensureNames, meanName, namesOfChoice } from '../arranging/sideNames.ts';
import { edgesOfChoice } from '../arranging/sidePicks.ts';
import { useArranging } from '../arranging/state.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { Select } from '../controls/Select.tsx';
import { FaultText, useFaultsWithin } from '../forms/FaultText.tsx';
import { firstOn, withAmounts } from '../setup/conditionEdits.ts';
import { ConditionFields } from '../setup/ConditionFields.tsx';
import { kindOf, kindsFor, neutralCondition, type ConditionKind } from '../setup/conditionKinds.ts';
import { KindButtons, selectAmount } from '../setup/KindButtons.tsx';
import { PointEditor } from '../setup/PointEditor.tsx';
import { beginGesture, editStudy, endGesture, useDocument } from '../store/document.ts';
import { setCondition } from '../store/edits.ts';
import { loadsMesh } from '../store/loading.ts';
import { listOfNames } from '../store/names.ts';
import { attempt } from '../store/notices.ts';
import { conditionsIn, subjectOf } from '../store/physics.ts';
import { useRun } from '../store/run.ts';
import { useCamera } from '../viewport/camera.ts';
import { Floating } from '../viewport/Floating.tsx';
import { toPixel } from '../viewport/view.ts';
import { clearestPlace } from './clearestPlace.ts';
import { partnersOf, setPeriodic } from './partners.ts';
import { PeriodicFields } from './PeriodicFields.tsx';
import { chained, conditionsByEdge, sidesOf, type Sides } from './sides.ts';
import { abandonGesture, useSketch } from './sketch.ts';
import { choiceOfPoint, nearestCorner } from './tools/condition.ts';
import type { SideChoice } from './tools/gestures.ts';
import './ConditionPopover.css';

/** To be free, sides need a load of zero wherever another condition, wider or narrower, would go on holding. */
function freeing(
  sides: Sides,
  edges: readonly number[],
  names: readonly string[],
  study: Study,
): WrittenCondition | undefined {
  const others = conditionsIn(study)
    .filter(
      ({ on, periodic }) => !periodic || ![on, periodic].flatMap(listOfNames).some((each) => names.includes(each)),
    )
    .map((other) => ({
      ...other,
      on: listOfNames(other.on).filter((each) => !names.includes(each)),
    }));
  const holding = conditionsByEdge(sides, others);
  return edges.some((edge) => holding.has(edge)) ? neutralCondition(subjectOf(study)) : undefined;
}

/** The picks themselves are the choice without a name. */
const PICKED = '';
/** No name holds a "*" beside other letters. */
const CORNER = '*corner';

function scopesOf({ picks, names, name }: SideChoice): { value: string; label: string }[] {
  const [first] = picks;
  const picked = picks.length > 1 ? `${picks.length} sides` : typeof first === 'string' ? first : 'this side';
  const named = [...new Set([...(name === undefined ? [] : [name]), ...names])].filter(
    (each) => each !== picked || each === name,
  );
  return [
    ...(picked === name ? [] : [{ value: PICKED, label: picked }]),
    ...named.map((each) => ({ value: each, label: each === WHOLE_BOUNDARY ? 'the whole boundary' : each })),
  ];
}

/** The page's own key handler leaves Esc to a focused field, so the popover has to answer it. */
function close(event: KeyboardEvent): void {
  event.preventDefault();
  abandonGesture();
}

function Editor({ editing, sides }: { readonly editing: SideChoice; readonly sides: Sides }) {
  const root = useRef<HTMLDivElement>(null);
  const study = useDocument((state) => state.study);
  const adding = useArranging((state) => state.adding);
  const [conditions, subject] = [conditionsIn(study), subjectOf(study)];
  const kinds = kindsFor(subject, false);
  const [edges, names] = [edgesOfChoice(sides, editing), namesOfChoice(study, sides, editing)];
  const byEdge = conditionsByEdge(sides, conditions);
  // A group that was just made is not in the model yet.
  const fresh = conditions.findLast(
    ({ on }) => typeof on === 'string' && on === editing.name && !sides.edgesByName.has(on),
  );
  const holding = fresh ? [fresh] : [...new Set(edges.map((edge) => byEdge.get(edge)))];
  const condition = holding.length === 1 ? holding[0] : undefined;
  const kind = holding.length > 1 ? undefined : kindOf(subject, condition);
  const index = condition ? conditions.indexOf(condition) : -1;
  const keys = kind?.name === 'periodic' ? [] : (kind?.keys ?? []);
  const stray = useFaultsWithin(['physics', 'conditions', index]).find(
    ({ place }) => !keys.some((key) => key === place.path?.[3]),
  );

  useEffect(() => root.current?.focus({ preventScroll: true }), [editing.picks]);

  const set = (given: WrittenCondition | 'periodic' | undefined): void => {
    let on: string[] = [];
    editStudy((draft) => {
      on = ensureNames(draft, sides, editing);
      if (given === 'periodic') setPeriodic(draft, sides, on, edges);
      else setCondition(draft, on, given);
    });
    if (!names) meanName(editing, on[0]);
  };
  const choose = (chosen: ConditionKind): void => {
    const first = (): WrittenCondition | undefined =>
      chosen.name === 'free'
        ? freeing(sides, edges, names ?? [], study)
        : withAmounts(firstOn(study, chosen, edges), condition);
    // Rendered at once, so that its number can be typed over straight away.
    if (chosen !== kind || (!condition && chosen.name !== 'free'))
      flushSync(() => set(chosen.name === 'periodic' ? 'periodic' : first()));
    selectAmount(root.current);
  };
  const control = (command: 'sizeSides' | 'countSides'): void =>
    void attempt('Could not add the control.', async () => {
      const controls = await import('../sizing/addControl.ts');
      let on: string[] = [];
      abandonGesture();
      beginGesture();
      editStudy((draft) => (on = ensureNames(draft, sides, editing)));
      controls[command](on);
      endGesture();
    });
  const changeScope = (chosen: string): void => {
    if (chosen !== CORNER) meanName(editing, chosen === PICKED ? undefined : chosen);
    else useSketch.setState({ state: { editing: choiceOfPoint(nearestCorner(sides.model, editing.point).corner) } });
  };
  const mayRepeat = names?.length === 2 || partnersOf(sides, edges).length > 0;
  const scopes = scopesOf(editing);
  const scope = editing.name ?? PICKED;

  return (
    <div
      ref={root}
      className={adding ? 'card condition-popover gathering' : 'card condition-popover'}
      role="dialog"
      aria-label={`Condition on ${scopes.find(({ value }) => value === scope)!.label}`}
      tabIndex={-1}
    >
      <div className="condition-heading">
        <span className="muted">Condition on</span>
        <Select
          aria-label="Condition on"
          value={scope}
          choices={
            kindsFor(subject, true).length > 0 ? [...scopes, { value: CORNER, label: 'the nearest corner' }] : scopes
          }
          onChange={changeScope}
        />
        <span className="touch-only">
          <IconButton
            small
            icon={SquarePlus}
            label="Choose more sides"
            aria-pressed={Boolean(adding)}
            onClick={() => useArranging.setState({ adding: !adding })}
          />
        </span>
        <IconButton small icon={X} label="Close" onClick={abandonGesture} />
      </div>
      <SideName sides={sides} choice={editing} />
      {kinds.length > 0 && (
        <KindButtons
          kinds={kinds}
          chosen={kind}
          isDisabled={({ name }) => name === 'periodic' && !mayRepeat}
          onChoose={choose}
        />
      )}
      {condition && (
        <div className="form">
          <ConditionFields index={index} keys={keys} onChange={set} />
        </div>
      )}
      {condition && kind?.name === 'periodic' && <PeriodicFields {...{ sides, edges, condition, index }} />}
      {stray ? (
        <FaultText fault={stray} />
      ) : (
        <p className="muted">
          {kinds.length === 0
            ? 'The outline is the far field, and every hole a body.'
            : (kind?.help ?? 'These sides differ. Choose one condition for all.')}
        </p>
      )}
      {!loadsMesh(study) && (
        <p className="condition-foot">
          <span className="muted">Mesh</span>
          <button
            type="button"
            className="link"
            title="Sets the size of the cells along these sides."
            onClick={() => control('sizeSides')}
          >
            Size…
          </button>
          <button
            type="button"
            className="link"
            title="Sets the number of cells along these sides."
            onClick={() => control('countSides')}
          >
            Count…
          </button>
          <span className="muted">Shift adds a side</span>
        </p>
      )}
    </div>
  );
}

/** In pixels: the popover at its largest, for sides and for a point. */
const SIZES = { sides: [272, 310], point: [272, 225] } as const;

/** It keeps its place while sides are added, and moves with the point that was clicked. */
function Placed({ editing, sides }: { readonly editing: SideChoice; readonly sides: Sides }) {
  const view = useCamera((state) => state.view);
  const size = SIZES[editing.isPoint ? 'point' : 'sides'];
  const [way] = useState(() => clearestPlace(editing.point, chained(sides, edgesOfChoice(sides, editing)), size));
  const [x, y] = toPixel(view, editing.point);
  return (
    <Floating at={[x + way[0], y + way[1]]} way={[1, 1]} gap={0} height={size[1]}>
      <div onKeyDown={(event) => event.key === 'Escape' && close(event)}>
        {editing.isPoint ? (
          <PointEditor point={editing.point} sides={sides} />
        ) : (
          <Editor editing={editing} sides={sides} />
        )}
      </div>
    </Floating>
  );
}

/** Names the sides that were clicked, and sets their condition, or that of a point. */
export function ConditionPopover() {
  const editing = useSketch(({ state }) => state.editing);
  const model = useRun((state) => state.model);
  const sides = model && sidesOf(model);
  if (!editing || !sides || (!editing.isPoint && edgesOfChoice(sides, editing).length === 0)) return null;
  return <Placed key={editing.point.join()} editing={editing} sides={sides} />;
}
