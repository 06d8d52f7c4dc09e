import { WHOLE_BOUNDARY } from '../../kernel/mesh/groups.ts';
import { studySchema, type Study } from '../../study/schema.ts';
import { Section } from '../controls/Section.tsx';
import { NameField, objectionToSideName } from '../forms/NameField.tsx';
import { textOfNumber } from '../forms/numberText.ts';
import { isRecord, optionOf } from '../forms/option.ts';
import { OptionField } from '../forms/OptionField.tsx';
import { SchemaForm } from '../forms/SchemaForm.tsx';
import { chooseTool } from '../sketch/sketch.ts';
import { editStudy, useDocument } from '../store/document.ts';
import { listOfNames, spokenName, takenNames, uniqueName } from '../store/names.ts';
import { removeGroup, renameGroup } from '../store/renames.ts';
import { useRun } from '../store/run.ts';
import { AddMenu } from './AddMenu.tsx';
import { freeSpot } from './freeSpot.ts';
import { openRow } from './openRow.ts';
import { Row } from './Row.tsx';

type Group = NonNullable<Study['groups']>[string];

const [BY_NAMES, BY_POINT, BY_POINTS] = studySchema.shape.groups.unwrap().valueType.options;

function add(group: Group): void {
  const name = uniqueName('group', takenNames(useDocument.getState().study));
  editStudy((draft) => ((draft.groups ??= {})[name] = group));
  openRow(['groups', name]);
}

function firstSide(): string {
  const groups = useRun.getState().model?.groups ?? [];
  const present = groups.filter(({ dimension, entities }) => dimension === 1 && entities.length > 0);
  return (present.find(({ kind }) => kind === 'side') ?? present.at(0))?.name ?? WHOLE_BOUNDARY;
}

const ADDITIONS = [
  {
    label: 'By clicking sides',
    help: 'Click a side, Shift-click more, and type a name.',
    run: () => chooseTool('condition'),
  },
  { label: 'Of names', help: 'Gathers shapes, sides or other groups.', run: () => add(firstSide()) },
  {
    label: 'Near a point',
    help: 'Picks the smooth side nearest a point.',
    run: () => add({ near: [...freeSpot(useRun.getState().shown?.mesh).center] }),
  },
];

function rename(from: string, to: string): void {
  editStudy((draft) => renameGroup(draft, from, to));
  openRow(['groups', to]);
}

function detailOf(group: Group): string {
  if (typeof group === 'string' || Array.isArray(group)) return listOfNames(group).map(spokenName).join(', ');
  if ('nearEach' in group) return group.nearEach.length === 1 ? 'a side' : `${group.nearEach.length} sides`;
  return `near (${group.near.map((part) => textOfNumber(part)).join(', ')})`;
}

export function GroupsSection() {
  const study = useDocument((state) => state.study);
  const groups = Object.entries(study.groups ?? {});
  return (
    <Section title="Groups" control={<AddMenu label="Add a group" items={ADDITIONS} />}>
      <ul className="rows">
        {groups.map(([name, group], index) => (
          <Row
            key={index}
            path={['groups', name]}
            title={name}
            detail={detailOf(group)}
            place={[index, groups.length]}
            sides={[name]}
            remove={(draft) => removeGroup(draft, name)}
          >
            <NameField
              name={name}
              taken={takenNames(study)}
              objection={objectionToSideName}
              onRename={(to) => rename(name, to)}
            />
            {isRecord(group) ? (
              <SchemaForm schema={'near' in group ? BY_POINT : BY_POINTS} path={['groups', name]} />
            ) : (
              <OptionField required option={optionOf(BY_NAMES)} path={['groups', name]} />
            )}
          </Row>
        ))}
      </ul>
    </Section>
  );
}
