import type { Subject } from '../../../workers/scene/requests.ts';
import { Select } from '../controls/Select.tsx';
import { numberText } from '../numbers.ts';
import { ColourBar } from '../viewport/ColourBar.tsx';
import { componentNames } from './paints.ts';
import { useSight } from './sight.ts';
import { useWishes } from './wishes.ts';

const MAGNITUDE = 'magnitude';

function FieldChoice({ fields, field, component }: Pick<Subject, 'fields'> & { field: number; component?: number }) {
  const { name, components } = fields[field];
  const parts = componentNames(components).map((label, index) => ({ value: String(index), label }));
  return (
    <div className="card field-choice">
      <Select
        aria-label="Field"
        value={name}
        choices={[...new Set(fields.map((each) => each.name))].map((own) => ({ value: own, label: own }))}
        onChange={(chosen) => useWishes.setState({ field: chosen, component: undefined })}
      />
      {components > 1 && (
        <Select
          aria-label="Component"
          value={String(component ?? MAGNITUDE)}
          choices={[{ value: MAGNITUDE, label: MAGNITUDE }, ...parts]}
          onChange={(chosen) => useWishes.setState({ component: chosen === MAGNITUDE ? undefined : Number(chosen) })}
        />
      )}
    </div>
  );
}

/** A ghost, and the neighbours of isolated cells, have no colours to explain. */
export function SceneLegend({ subject }: { readonly subject: Subject }) {
  const { paint, source, ghosted, lit } = useSight();
  if (!paint || !source || ghosted || lit?.around) return null;
  return (
    <div className="scene-legend">
      {'field' in source && source.field < subject.fields.length && <FieldChoice fields={subject.fields} {...source} />}
      <ColourBar
        paint={paint}
        beyond={(word, { value }) => (
          <p className="legend-extreme">
            {word} {numberText(value)}
            {paint.unit}
          </p>
        )}
      />
    </div>
  );
}
