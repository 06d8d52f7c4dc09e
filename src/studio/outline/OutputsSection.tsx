import { kindOfOutput, OUTPUTS } from '../../study/outputs/table.ts';
import { Section } from '../controls/Section.tsx';
import { NameField } from '../forms/NameField.tsx';
import { textOfNumber } from '../forms/numberText.ts';
import { SchemaForm } from '../forms/SchemaForm.tsx';
import { editStudy, useDocument } from '../store/document.ts';
import { uniqueName } from '../store/names.ts';
import { withKeyRenamed } from '../store/paths.ts';
import { useRun } from '../store/run.ts';
import { AddButton } from './AddMenu.tsx';
import { freeSpot } from './freeSpot.ts';
import { openRow } from './openRow.ts';
import { Row } from './Row.tsx';

function add(): void {
  const name = uniqueName('probe', Object.keys(useDocument.getState().study.outputs ?? {}));
  const { center } = freeSpot(useRun.getState().shown?.mesh);
  editStudy((draft) => ((draft.outputs ??= {})[name] = { value: 'u', at: [...center] }));
  openRow(['outputs', name]);
}

function rename(from: string, to: string): void {
  editStudy((draft) => (draft.outputs = withKeyRenamed(draft.outputs ?? {}, from, to)));
  openRow(['outputs', to]);
}

export function OutputsSection() {
  const outputs = useDocument(({ study }) => study.outputs) ?? {};
  const names = Object.keys(outputs);
  return (
    <Section title="Outputs" control={<AddButton label="Add an output" onClick={add} />}>
      <ul className="rows">
        {Object.entries(outputs).map(([name, output], index) => (
          <Row
            key={index}
            path={['outputs', name]}
            title={name}
            detail={
              'at' in output && 'value' in output
                ? `${output.value} at (${output.at.map((part) => textOfNumber(part)).join(', ')})`
                : OUTPUTS[kindOfOutput(output)].label
            }
            place={[index, names.length]}
            remove={(draft) => delete draft.outputs?.[name]}
          >
            <NameField name={name} taken={names} onRename={(to) => rename(name, to)} />
            <SchemaForm schema={OUTPUTS[kindOfOutput(output)].schema} path={['outputs', name]} />
          </Row>
        ))}
      </ul>
    </Section>
  );
}
