import { useId } from 'react';
import { lengthText } from '../../formats/drawing/gap.ts';
import { LENGTH_UNITS } from '../../formats/drawing/units.ts';
import { countText } from '../../kernel/base/wording.ts';
import { Select } from '../controls/Select.tsx';
import { TextInput } from '../controls/TextInput.tsx';
import { notify } from '../store/notices.ts';
import { changeImport } from './importing.ts';
import type { Imported } from './state.ts';

const UNITS = [
  { value: '', label: 'as drawn' },
  ...Object.entries(LENGTH_UNITS).map(([value, { label }]) => ({ value, label })),
];

function Layers({ imported }: { readonly imported: Imported }) {
  const { layers } = imported.drawing;
  const read = layers.filter(({ isRead }) => isRead).map(({ name }) => name);
  const toggle = (name: string): void =>
    changeImport(imported, { layers: read.includes(name) ? read.filter((own) => own !== name) : [...read, name] });
  return (
    <div className="import-layers" role="group" aria-label="Layers">
      {layers.map(({ name, curves, isRead }) => (
        <label key={name}>
          <input
            type="checkbox"
            checked={isRead}
            disabled={isRead && read.length === 1}
            onChange={() => toggle(name)}
          />
          <span>{name}</span>
          <span className="muted">{countText(curves)}</span>
        </label>
      ))}
    </div>
  );
}

/** Each change reads the drawing again. */
export function ImportOptions({ imported }: { readonly imported: Imported }) {
  const { request, drawing } = imported;
  const id = useId();
  const setHeal = (text: string): void => {
    const heal = text.trim() === '' ? undefined : Number(text.replace(',', '.'));
    if (heal === undefined || (heal >= 0 && heal < Infinity)) changeImport(imported, { heal });
    else notify('info', 'The tolerance must be a number, 0 or more.');
  };
  return (
    <div className="import-options">
      {drawing.layers.length > 1 && <Layers imported={imported} />}
      <label htmlFor={`${id}heal`}>Heal up to</label>
      <TextInput
        id={`${id}heal`}
        value={request.heal === undefined ? '' : String(request.heal)}
        placeholder={lengthText(drawing.heal)}
        suffix={drawing.study.units}
        onCommit={setHeal}
      />
      {drawing.isToScale && !request.into && (
        <>
          <label htmlFor={`${id}units`}>Units</label>
          <Select
            id={`${id}units`}
            value={request.units ?? ''}
            choices={UNITS}
            onChange={(units) => changeImport(imported, { units: units || undefined, heal: undefined })}
          />
        </>
      )}
      {Boolean(request.into?.study.geometry?.length) && (
        <label className="import-check">
          <input
            type="checkbox"
            checked={request.cuts ?? false}
            onChange={() => changeImport(imported, { cuts: !request.cuts })}
          />
          Cut it out of the shapes before it
        </label>
      )}
    </div>
  );
}
