import { WHOLE_BOUNDARY } from '../../kernel/mesh/groups.ts';
import { PHYSICS } from '../../study/physics/table.ts';
import type { WrittenCondition, WrittenPhysics } from '../../study/schema.ts';
import { Section } from '../controls/Section.tsx';
import { Select } from '../controls/Select.tsx';
import { FaultText, useFaultsWithin } from '../forms/FaultText.tsx';
import { Field } from '../forms/Field.tsx';
import { textOfNumber } from '../forms/numberText.ts';
import { SchemaForm } from '../forms/SchemaForm.tsx';
import { CONDITION_KINDS, titleOf, writtenKindOf } from '../sketch/conditionKinds.ts';
import { firstPeriodic } from '../sketch/partners.ts';
import { edgesNamed, sidesOf } from '../sketch/sides.ts';
import { editStudy, useDocument } from '../store/document.ts';
import { firstPhysics } from '../../study/starters/firstPhysics.ts';
import { listOfNames, spokenName } from '../store/names.ts';
import { setValueAt } from '../store/paths.ts';
import { useRun } from '../store/run.ts';
import { AddButton, AddMenu } from './AddMenu.tsx';
import { freeSpot } from './freeSpot.ts';
import { openRow } from './openRow.ts';
import { Row } from './Row.tsx';

const KINDS = (['value', 'flux', 'transfer', 'periodic'] as const).map((kind) => ({
  ...CONDITION_KINDS[kind],
  value: kind,
  label: titleOf(kind),
}));
type Kind = (typeof KINDS)[number]['value'];

const keysOf = (kind: Kind): (keyof WrittenCondition)[] =>
  kind === 'periodic' ? ['periodic', 'anti', 'jump'] : CONDITION_KINDS[kind].fields.map(([key]) => key);
const VALUE_KEYS = KINDS.flatMap(({ value }) => keysOf(value));

function firstOf(kind: Kind, on: WrittenCondition['on']): WrittenCondition {
  if (kind !== 'periodic') return CONDITION_KINDS[kind].first;
  const { model } = useRun.getState();
  const sides = model && sidesOf(model);
  return firstPeriodic(sides, sides ? edgesNamed(sides, listOfNames(on)) : []);
}

/** The first side that no condition names yet. */
function unnamedSide(physics: WrittenPhysics): string {
  const named = (physics.conditions ?? []).flatMap(({ on, periodic }) => [on, periodic].flatMap(listOfNames));
  const groups = useRun.getState().model?.groups ?? [];
  const sides = groups.filter(
    ({ name, dimension, entities }) =>
      dimension === 1 && entities.length > 0 && !groups.some((other) => other.name.startsWith(`${name}.`)),
  );
  return sides.find(({ name }) => name !== WHOLE_BOUNDARY && !named.includes(name))?.name ?? WHOLE_BOUNDARY;
}

function addCondition(physics: WrittenPhysics, condition: WrittenCondition): void {
  editStudy((draft) => (draft.physics!.conditions ??= []).push(condition));
  openRow(['physics', 'conditions', physics.conditions?.length ?? 0]);
}

function additionsTo(physics: WrittenPhysics) {
  const atPoint = (): void =>
    addCondition(physics, { at: [...freeSpot(useRun.getState().shown?.mesh).center], value: 0 });
  return [
    ...KINDS.map(({ label, help, value }) => ({
      label,
      help,
      run: () => addCondition(physics, { on: unnamedSide(physics), ...firstOf(value, unnamedSide(physics)) }),
    })),
    { label: 'Value at a point', help: 'Pins u at one point.', run: atPoint },
  ];
}

function ConditionRow({ physics, index }: { readonly physics: WrittenPhysics; readonly index: number }) {
  const conditions = physics.conditions!;
  const condition = conditions[index];
  const path = ['physics', 'conditions', index];
  const kind = writtenKindOf(condition);
  const { on, at } = condition;
  const where = at
    ? `(${at.map((part) => textOfNumber(part)).join(', ')})`
    : listOfNames(on).map(spokenName).join(', ');
  const partners = listOfNames(condition.periodic);
  const keys = [
    ...(on !== undefined || !at ? ['on'] : []),
    ...(at ? ['at'] : []),
    ...VALUE_KEYS.filter((key) => condition[key] !== undefined || keysOf(kind).includes(key)),
  ];
  return (
    <Row
      path={path}
      title={condition.anti ? 'Antiperiodic' : titleOf(kind)}
      detail={
        kind === 'periodic'
          ? `${where} to ${partners.map(spokenName).join(', ')}`
          : `${where} · ${textOfNumber(condition[kind])}`
      }
      dot={kind}
      place={[index, conditions.length]}
      sides={[...listOfNames(on), ...partners]}
      remove={(draft) => draft.physics?.conditions?.splice(index, 1)}
    >
      <Field label="Kind">
        {(wiring) => (
          <Select
            {...wiring}
            value={kind}
            choices={KINDS.filter(({ value }) => !at || value !== 'periodic' || value === kind)}
            onChange={(chosen) => setValueAt(path, { ...(at ? { at } : { on }), ...firstOf(chosen, on) })}
          />
        )}
      </Field>
      <SchemaForm schema={PHYSICS[physics.type].schema.shape.conditions.unwrap().element} path={path} only={keys} />
    </Row>
  );
}

export function PhysicsSection() {
  const physics = useDocument(({ study }) => study.physics);
  const fault = useFaultsWithin(['physics', 'conditions']).find(({ place }) => place.path?.length === 2);
  return (
    <Section
      title="Physics"
      control={
        physics ? (
          <AddMenu label="Add a condition" items={additionsTo(physics)} />
        ) : (
          <AddButton label="Add physics" onClick={() => setValueAt(['physics'], firstPhysics())} />
        )
      }
    >
      {physics && (
        <ul className="rows">
          <Row
            path={['physics']}
            apart="conditions"
            title={PHYSICS[physics.type].label}
            detail={`P${physics.order ?? 1} elements`}
            remove={(draft) => delete draft.physics}
          >
            <p className="row-help">{PHYSICS[physics.type].help}</p>
            <SchemaForm schema={PHYSICS[physics.type].schema} path={['physics']} without={['conditions']} />
          </Row>
          {physics.conditions?.map((_, index) => (
            <ConditionRow key={index} physics={physics} index={index} />
          ))}
        </ul>
      )}
      {fault && <FaultText fault={fault} />}
    </Section>
  );
}
