import { airSchema, defeatureSchema } from '../../study/geometry/reworkSchema.ts';
import { useFaultsWithin } from '../forms/FaultText.tsx';
import { NameField, objectionToSideName } from '../forms/NameField.tsx';
import { textOfNumber } from '../forms/numberText.ts';
import { SchemaForm } from '../forms/SchemaForm.tsx';
import { editStudy, useDocument } from '../store/document.ts';
import { airName } from '../store/materials.ts';
import { takenNames } from '../store/names.ts';
import { removeAir, renameAir } from './domainParts.ts';
import { RegionFields } from './RegionFields.tsx';
import { Row } from './Row.tsx';

const FEATURES = ['holes', 'fillets', 'edges'] as const;

function DefeatureRow() {
  const defeature = useDocument(({ study }) => study.defeature);
  if (!defeature) return null;
  const limits = FEATURES.flatMap((key) => (defeature[key] ? `${key} ≤ ${textOfNumber(defeature[key])}` : []));
  return (
    <Row path={['defeature']} title="Defeature" detail={limits.join(', ')} remove={(draft) => delete draft.defeature}>
      <SchemaForm schema={defeatureSchema} path={['defeature']} />
    </Row>
  );
}

function AirRow() {
  const study = useDocument((state) => state.study);
  const [nameFault] = useFaultsWithin(['air', 'name']);
  if (!study.air) return null;
  const name = airName(study);
  return (
    <Row path={['air']} title={name} detail="round the parts" sides={[name]} remove={removeAir}>
      <NameField
        name={name}
        taken={takenNames(study)}
        objection={objectionToSideName}
        fault={nameFault}
        onRename={(to) => editStudy((draft) => (nameFault ? (draft.air!.name = to) : renameAir(draft, to)))}
      />
      <RegionFields name={name} />
      <SchemaForm schema={airSchema} path={['air']} without={['name']} />
    </Row>
  );
}

/** What is done to the shapes once they are combined, in the order in which it is done. */
export function DomainRows() {
  return (
    <>
      <DefeatureRow />
      <AirRow />
    </>
  );
}
