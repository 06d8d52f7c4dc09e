import { useState } from 'react';
import { useFaultsWithin } from '../forms/FaultText.tsx';
import { Field } from '../forms/Field.tsx';
import type { Option } from '../forms/option.ts';
import { TensorControl } from '../forms/TensorControl.tsx';
import { SubstanceField } from '../setup/SubstanceField.tsx';
import { SUBSTANCE_KEYS, substanceOf } from '../setup/substances.ts';
import { unitsIn } from '../setup/units.ts';
import { editStudy, useDocument } from '../store/document.ts';
import { materialOptions, ownMaterial, setOwnMaterial } from '../store/materials.ts';
import { subjectOf } from '../store/physics.ts';

interface Props {
  readonly material: string;
  readonly option: Option;
  readonly name: string;
}

function MaterialField({ material, option, name }: Props) {
  const study = useDocument((state) => state.study);
  const path = ['physics', material, name];
  const [fault] = useFaultsWithin(path);
  return (
    <Field label={option.title ?? material} help={option.description} fault={fault}>
      {(wiring) => (
        <span className="inline-controls">
          <TensorControl
            option={{ ...option, placeholder: 'as around it', suffix: unitsIn(study)[material] }}
            value={ownMaterial(study, material, name)}
            onChange={(value) => editStudy((draft) => setOwnMaterial(draft, material, name, value))}
            {...{ path, wiring }}
          />
        </span>
      )}
    </Field>
  );
}

/** What a region is made of, in its own form: that is what it was drawn for. */
export function RegionFields({ name }: { readonly name: string }) {
  const study = useDocument((state) => state.study);
  const [wantsAll, setWantsAll] = useState(false);
  const options = [...materialOptions(study)];
  const isNamed = substanceOf(study, (key) => ownMaterial(study, key, name)) !== undefined;
  const settled = isNamed ? SUBSTANCE_KEYS[subjectOf(study)]! : [];
  const shown = options.filter(
    ([key, { advanced }]) =>
      wantsAll || (!settled.includes(key) && (!advanced || ownMaterial(study, key, name) !== undefined)),
  );
  return (
    <>
      <SubstanceField shape={name} />
      {shown.map(([key, option]) => (
        <MaterialField key={key} material={key} option={option} name={name} />
      ))}
      {shown.length < options.length && (
        <button type="button" className="link" onClick={() => setWantsAll(true)}>
          More of its material
        </button>
      )}
    </>
  );
}
