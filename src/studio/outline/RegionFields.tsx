import { PHYSICS } from '../../study/physics/table.ts';
import { TextInput } from '../controls/TextInput.tsx';
import { useFaultsWithin } from '../forms/FaultText.tsx';
import { Field } from '../forms/Field.tsx';
import { numberOfText, textOfNumber } from '../forms/numberText.ts';
import { optionOf, partOf } from '../forms/option.ts';
import { editStudy, useDocument } from '../store/document.ts';
import { MATERIAL_KEYS, ownMaterial, setOwnMaterial, type MaterialKey } from '../store/materials.ts';

function MaterialField({ material, name }: { readonly material: MaterialKey; readonly name: string }) {
  const study = useDocument((state) => state.study);
  const [fault] = useFaultsWithin(['physics', material, name]);
  const option = study.physics && partOf(optionOf(PHYSICS[study.physics.type].schema), material);
  if (!option) return null;
  return (
    <Field label={option.title ?? material} help={option.description} fault={fault}>
      {(wiring) => (
        <TextInput
          {...wiring}
          wraps
          value={textOfNumber(ownMaterial(study, material, name))}
          placeholder="as around it"
          onCommit={(text) => editStudy((draft) => setOwnMaterial(draft, material, name, numberOfText(text)))}
        />
      )}
    </Field>
  );
}

/** What a region is made of, in its own form: that is what it was drawn for. */
export function RegionFields({ name }: { readonly name: string }) {
  return MATERIAL_KEYS.map((key) => <MaterialField key={key} material={key} name={name} />);
}
