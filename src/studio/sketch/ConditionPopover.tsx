import { SquarePlus, X } from 'lucide-react';
import { useEffect, useId, useMemo, useRef, type KeyboardEvent } from 'react';
import { flushSync } from 'react-dom';
import { WHOLE_BOUNDARY } from '../../kernel/mesh/groups.ts';
import type { WrittenCondition } from '../../study/schema.ts';
import { SideName } from '../arranging/SideName.tsx';
import { ensureNames, meanName, namesOfChoice } from '../arranging/sideNames.ts';
import { edgesOfChoice } from '../arranging/sidePicks.ts';
import { useArranging } from '../arranging/state.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { Select } from '../controls/Select.tsx';
import { TextInput } from '../controls/TextInput.tsx';
import { FaultText, useFaultsWithin } from '../forms/FaultText.tsx';
import { numberOfText, textOfNumber } from '../forms/numberText.ts';
import { beginGesture, editStudy, endGesture, useDocument } from '../store/document.ts';
import { setCondition } from '../store/edits.ts';
import { loadsMesh } from '../store/loading.ts';
import { listOfNames } from '../store/names.ts';
import { attempt } from '../store/notices.ts';
import { useRun } from '../store/run.ts';
import { useCamera } from '../viewport/camera.ts';
import { Floating } from '../viewport/Floating.tsx';
import { toPixel } from '../viewport/view.ts';
import { clearestWay } from './clearestWay.ts';
import { CONDITION_KINDS, kindOf, type ConditionKey, type KindName } from './conditionKinds.ts';
import { partnersOf, setPeriodic } from './partners.ts';
import { PeriodicFields } from './PeriodicFields.tsx';
import { conditionsByEdge, sidesOf, type Sides } from './sides.ts';
import { abandonGesture, useSketch } from './sketch.ts';
import type { SideChoice } from './tools/gestures.ts';
import './ConditionPopover.css';

/** To be free, sides need a flux of zero wherever another condition, wider or narrower, would go on holding. */
function freeing(
  sides: Sides,
  edges: readonly number[],
  names: readonly string[],
  conditions: readonly WrittenCondition[],
): WrittenCondition | undefined {
  const others = conditions
    .filter(
      ({ on, periodic }) => !periodic || ![on, periodic].flatMap(listOfNames).some((each) => names.includes(each)),
    )
    .map((other) => ({
      ...other,
      on: listOfNames(other.on).filter((each) => !names.includes(each)),
    }));
  const holding = conditionsByEdge(sides, others);
  return edges.some((edge) => holding.has(edge)) ? { flux: 0 } : undefined;
}

/** The picks themselves are the choice without a name. */
const PICKED = '';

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
  const id = useId();
  const root = useRef<HTMLDivElement>(null);
  const study = useDocument((state) => state.study);
  const adding = useArranging((state) => state.adding);
  const conditions = study.physics?.conditions ?? [];
  const [edges, names] = [edgesOfChoice(sides, editing), namesOfChoice(study, sides, editing)];
  const byEdge = conditionsByEdge(sides, conditions);
  // A group that was just made is not in the model yet.
  const fresh = conditions.findLast(
    ({ on }) => typeof on === 'string' && on === editing.name && !sides.edgesByName.has(on),
  );
  const holding = fresh ? [fresh] : [...new Set(edges.map((edge) => byEdge.get(edge)))];
  const condition = holding.length === 1 ? holding[0] : undefined;
  const kind = holding.length > 1 ? undefined : kindOf(condition);
  const faults = useFaultsWithin(['physics', 'conditions', condition ? conditions.indexOf(condition) : -1]);
  const fields = kind ? CONDITION_KINDS[kind].fields : [];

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
  const choose = (chosen: KindName): void => {
    const first = CONDITION_KINDS[chosen].first ?? freeing(sides, edges, names ?? [], conditions);
    // Rendered at once, so that its number can be typed over straight away.
    if (chosen !== kind) flushSync(() => set(chosen === 'periodic' ? chosen : first));
    root.current?.querySelector<HTMLInputElement>('.segmented ~ * input')?.select();
  };
  const enter = (key: ConditionKey, text: string): void => set({ ...condition, [key]: numberOfText(text) ?? 0 });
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
      onKeyDown={(event) => event.key === 'Escape' && close(event)}
    >
      <div className="condition-heading">
        <span className="muted">Condition on</span>
        <Select
          aria-label="Condition on"
          value={scope}
          choices={scopes}
          onChange={(chosen) => meanName(editing, chosen === PICKED ? undefined : chosen)}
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
      <div className="segmented" role="group" aria-label="Kind of condition">
        {(Object.keys(CONDITION_KINDS) as KindName[]).map((each) => (
          <button
            key={each}
            type="button"
            aria-pressed={each === kind}
            disabled={each === 'periodic' && each !== kind && !mayRepeat}
            onClick={() => choose(each)}
          >
            {CONDITION_KINDS[each].label}
          </button>
        ))}
      </div>
      {fields.map(([key, label]) => (
        <div key={key} className="condition-field">
          <label htmlFor={id + key}>{label}</label>
          <TextInput
            id={id + key}
            value={textOfNumber(condition?.[key] ?? 0)}
            aria-invalid={faults.some(({ place }) => place.path?.[3] === key)}
            onCommit={(text) => enter(key, text)}
          />
        </div>
      ))}
      {condition && kind === 'periodic' && (
        <PeriodicFields {...{ sides, edges, condition }} index={conditions.indexOf(condition)} />
      )}
      {faults.length > 0 ? (
        <FaultText fault={faults[0]} />
      ) : (
        <p className="muted">
          {kind ? CONDITION_KINDS[kind].help : 'These sides differ. Choose one condition for all.'}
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

/** In pixels: the popover at its largest, and its distance from the side, beyond the glyphs. */
const SIZE = [272, 268] as const;
const GAP = 26;

/** Names the sides that were clicked, and sets their condition. */
export function ConditionPopover() {
  const editing = useSketch(({ state }) => state.editing);
  const model = useRun((state) => state.model);
  const view = useCamera((state) => state.view);
  const sides = model && sidesOf(model);
  const point = editing?.point;
  const way = useMemo(() => point && clearestWay(point, SIZE, GAP), [point]);
  if (!editing || !way || !sides || edgesOfChoice(sides, editing).length === 0) return null;
  return (
    <Floating at={toPixel(view, editing.point)} way={way} gap={GAP} height={SIZE[1]}>
      <Editor key={editing.point.join()} editing={editing} sides={sides} />
    </Floating>
  );
}
