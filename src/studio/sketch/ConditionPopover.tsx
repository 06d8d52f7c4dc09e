import { X } from 'lucide-react';
import { useEffect, useId, useMemo, useRef, type KeyboardEvent } from 'react';
import { flushSync } from 'react-dom';
import { WHOLE_BOUNDARY } from '../../kernel/mesh/groups.ts';
import type { WrittenCondition } from '../../study/schema.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { Select } from '../controls/Select.tsx';
import { TextInput } from '../controls/TextInput.tsx';
import { FaultText, useFaultsWithin } from '../forms/FaultText.tsx';
import { numberOfText, textOfNumber } from '../forms/numberText.ts';
import { editStudy, useDocument } from '../store/document.ts';
import { setCondition } from '../store/edits.ts';
import { listOfNames } from '../store/names.ts';
import { useRun } from '../store/run.ts';
import { useCamera } from '../viewport/camera.ts';
import { Floating } from '../viewport/Floating.tsx';
import { toPixel } from '../viewport/view.ts';
import { clearestWay } from './clearestWay.ts';
import { CONDITION_KINDS, kindOf, type ConditionKey, type KindName } from './conditionKinds.ts';
import { conditionsByEdge, edgesNamed, sidesOf, type Sides } from './sides.ts';
import { abandonGesture, useSketch } from './sketch.ts';
import type { ToolState } from './tools/tool.ts';
import './ConditionPopover.css';

type Editing = NonNullable<ToolState['editing']>;

/** To be free, sides need a flux of zero wherever another condition, wider or narrower, would go on holding. */
function freeing(sides: Sides, name: string, conditions: readonly WrittenCondition[]): WrittenCondition | undefined {
  const others = conditions.map((other) => ({ ...other, on: listOfNames(other.on).filter((each) => each !== name) }));
  const holding = conditionsByEdge(sides, others);
  return edgesNamed(sides, [name]).some((edge) => holding.has(edge)) ? { flux: 0 } : undefined;
}

/** The page's own key handler leaves Esc to a focused field, so the popover has to answer it. */
function close(event: KeyboardEvent): void {
  event.preventDefault();
  abandonGesture();
}

function Editor({ editing, sides }: { readonly editing: Editing; readonly sides: Sides }) {
  const { names } = editing;
  const scope = Math.max(0, names.indexOf(editing.name ?? ''));
  const name = names[scope];
  const id = useId();
  const root = useRef<HTMLDivElement>(null);
  const conditions = useDocument(({ study }) => study.physics?.conditions) ?? [];
  const byEdge = conditionsByEdge(sides, conditions);
  const holding = [...new Set(edgesNamed(sides, [name]).map((edge) => byEdge.get(edge)))];
  const condition = holding.length === 1 ? holding[0] : undefined;
  const kind = holding.length > 1 ? undefined : kindOf(condition);
  const faults = useFaultsWithin(['physics', 'conditions', condition ? conditions.indexOf(condition) : -1]);
  const fields = kind ? CONDITION_KINDS[kind].fields : [];

  useEffect(() => root.current?.focus({ preventScroll: true }), []);

  const choose = (chosen: KindName): void => {
    const first = CONDITION_KINDS[chosen].first ?? freeing(sides, name, conditions);
    // Rendered at once, so that its number can be typed over straight away.
    if (chosen !== kind) flushSync(() => editStudy((draft) => setCondition(draft, name, first)));
    root.current?.querySelector('input')?.select();
  };
  const enter = (key: ConditionKey, text: string): void =>
    editStudy((draft) => setCondition(draft, name, { ...condition, [key]: numberOfText(text) ?? 0 }));
  const scopes = names.map((each, index) => ({
    value: String(index),
    label: each === WHOLE_BOUNDARY ? 'the whole boundary' : each,
  }));

  return (
    <div
      ref={root}
      className="card condition-popover"
      role="dialog"
      aria-label={`Condition on ${scopes[scope].label}`}
      tabIndex={-1}
      onKeyDown={(event) => event.key === 'Escape' && close(event)}
    >
      <div className="condition-heading">
        <span className="muted">Condition on</span>
        <Select
          aria-label="Condition on"
          value={String(scope)}
          choices={scopes}
          onChange={(chosen) => useSketch.setState({ state: { editing: { ...editing, name: names[Number(chosen)] } } })}
        />
        <IconButton small icon={X} label="Close" onClick={abandonGesture} />
      </div>
      <div className="segmented" role="group" aria-label="Kind of condition">
        {(Object.keys(CONDITION_KINDS) as KindName[]).map((each) => (
          <button key={each} type="button" aria-pressed={each === kind} onClick={() => choose(each)}>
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
      {faults.length > 0 ? (
        <FaultText fault={faults[0]} />
      ) : (
        <p className="muted">
          {kind ? CONDITION_KINDS[kind].help : 'These sides differ. Choose one condition for all.'}
        </p>
      )}
    </div>
  );
}

/** In pixels: the popover at its largest, and its distance from the side, beyond the glyphs. */
const SIZE = [272, 196] as const;
const GAP = 26;

/** Sets the condition of the side that was clicked. */
export function ConditionPopover() {
  const editing = useSketch(({ state }) => state.editing);
  const model = useRun((state) => state.model);
  const view = useCamera((state) => state.view);
  const sides = model && sidesOf(model);
  const point = editing?.point;
  const way = useMemo(() => point && clearestWay(point, SIZE, GAP), [point]);
  if (!editing || !way || !sides || view.tilt > 0 || edgesNamed(sides, editing.names.slice(0, 1)).length === 0)
    return null;
  return (
    <Floating at={toPixel(view, editing.point)} way={way} gap={GAP} height={SIZE[1]}>
      <Editor key={editing.point.join()} editing={editing} sides={sides} />
    </Floating>
  );
}
