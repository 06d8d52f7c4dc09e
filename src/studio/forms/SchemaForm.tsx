import { Plus, X } from 'lucide-react';
import { useState } from 'react';
import type * as z from 'zod';
import type { StudyPath } from '../../kernel/base/fault.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { Menu } from '../controls/Menu.tsx';
import { editStudy } from '../store/document.ts';
import { setValueAt, useValueAt } from '../store/paths.ts';
import { renameSide } from '../store/renames.ts';
import { FaultText, useFaultsWithin } from './FaultText.tsx';
import { NameField, objectionToSideName } from './NameField.tsx';
import { blankOf, branchFor, optionOf, partOf, type Option } from './option.ts';
import { OptionField } from './OptionField.tsx';
import { StrayFaults } from './StrayFaults.tsx';

interface Choice {
  readonly path: StudyPath;
  /** Shows just these options, in this order. */
  readonly only?: readonly string[];
  /** Leaves these options to the caller. */
  readonly without?: readonly string[];
}

const OPTIONS_ON_SHOW = 3;

/** Edits the study's object at `path`, with a field for each option of its schema. */
export function SchemaForm({ schema, ...choice }: Choice & { readonly schema: z.ZodType }) {
  return <ObjectForm option={optionOf(schema)} {...choice} />;
}

function ObjectForm({ option: union, path, only, without = [] }: Choice & { readonly option: Option }) {
  const object = useValueAt(path) as Record<string, unknown> | undefined;
  const faults = useFaultsWithin(path);
  const [wantsMore, setWantsMore] = useState(false);
  if (!object) return null;

  const { properties = {}, required = [] } = branchFor(union, object);
  const editable = Object.keys(properties).filter((key) => properties[key].const === undefined);
  const keys = (only ?? editable).filter((key) => editable.includes(key) && !without.includes(key));
  const first = only ? keys : keys.filter((key) => !properties[key].advanced).slice(0, OPTIONS_ON_SHOW);
  const rest = keys.filter((key) => !first.includes(key));
  const mustShowMore = faults.some(({ place }) => rest.includes(String(place.path?.[path.length])));
  const restSet = rest.filter((key) => object[key] !== undefined).length;
  const field = (key: string) =>
    partOf(properties[key], 0)?.oneOf ? (
      <ListForm key={key} option={properties[key]} path={[...path, key]} />
    ) : (
      <OptionField key={key} option={properties[key]} path={[...path, key]} required={required.includes(key)} />
    );
  return (
    <div className="form">
      {first.map(field)}
      {(wantsMore || mustShowMore) && rest.map(field)}
      <StrayFaults path={path} known={Object.keys(properties)} />
      {rest.length > 0 && !mustShowMore && (
        <button type="button" className="link more" aria-expanded={wantsMore} onClick={() => setWantsMore(!wantsMore)}>
          {wantsMore ? 'Fewer options' : `More options${restSet > 0 ? ` (${restSet} set)` : ''}`}
        </button>
      )}
    </div>
  );
}

/** A shape's list of segments. One item is open at a time. */
function ListForm({ option, path }: { readonly option: Option; readonly path: StudyPath }) {
  const items = (useValueAt(path) ?? []) as readonly { type: string; name?: string }[];
  const faults = useFaultsWithin(path);
  const [opened, setOpened] = useState<number>();
  const union = partOf(option, 0)!;
  const faulty = faults.map(({ place }) => place.path?.[path.length]);
  const kinds = union.oneOf!.map((kind) => ({
    label: String(kind.properties?.type.const),
    help: kind.description,
    run: () => {
      setValueAt(path, [...items, blankOf(kind)]);
      setOpened(items.length);
    },
  }));
  return (
    <div className="list-control" role="group" aria-label={option.title}>
      <div className="list-heading" title={option.description}>
        {option.title}
        <Menu label={`Add to ${option.title}`} className="icon-button small" items={kinds}>
          <Plus size={14} />
        </Menu>
      </div>
      {items.map((item, index) => {
        const isOpen = opened === index || faulty.includes(index);
        const remove = (): void => setValueAt(path, items.length > 1 ? items.toSpliced(index, 1) : undefined);
        return (
          <div className="list-item" key={index}>
            <div className="inline-controls">
              <button type="button" aria-expanded={isOpen} onClick={() => setOpened(isOpen ? undefined : index)}>
                {item.type} <span className="muted">{item.name}</span>
              </button>
              <IconButton small icon={X} label={`Remove ${item.type} ${index}`} onClick={remove} />
            </div>
            {isOpen && (
              <div className="form">
                {branchFor(union, item).properties?.name && (
                  <NameField
                    name={item.name ?? ''}
                    taken={items.flatMap(({ name }) => name ?? [])}
                    objection={objectionToSideName}
                    onRename={(to) => editStudy((draft) => renameSide(draft, [...path, index], to))}
                  />
                )}
                <ObjectForm option={union} path={[...path, index]} without={['name']} />
              </div>
            )}
          </div>
        );
      })}
      {faulty.includes(undefined) && <FaultText fault={faults[faulty.indexOf(undefined)]} />}
    </div>
  );
}
