import { Select } from '../controls/Select.tsx';
import { Field } from '../forms/Field.tsx';
import { editStudy, useDocument } from '../store/document.ts';
import { materialMaps, ownMaterial, setOwnMaterial } from '../store/materials.ts';
import { physicsIn, subjectOf } from '../store/physics.ts';
import { SUBSTANCE_KEYS, substanceOf, substancesFor } from './substances.ts';

/** Fills in the values of a common material: for one shape, or without `shape` for the whole domain. */
export function SubstanceField({ shape }: { readonly shape?: string }) {
  const study = useDocument((state) => state.study);
  const substances = substancesFor(study);
  if (substances.size === 0) return null;
  const chosen = substanceOf(study, (key) => (shape ? ownMaterial(study, key, shape) : physicsIn(study)?.[key]));
  const choose = (name: string): void =>
    editStudy((draft) => {
      for (const [key, value] of Object.entries(substances.get(name) ?? {})) {
        if (shape) setOwnMaterial(draft, key, shape, value);
        else physicsIn(draft)![key] = value;
      }
    });
  const isMapped = materialMaps(study).some(([key]) => SUBSTANCE_KEYS[subjectOf(study)]?.[0] === key);
  const blank = !shape && isMapped ? 'By region' : 'Your own';
  const choices = [...substances.keys()].map((name) => ({ value: name, label: name }));
  return (
    <Field label="Material" help="Typical values, in the study’s units. Check them against your grade.">
      {(wiring) => (
        <Select
          {...wiring}
          value={chosen ?? ''}
          choices={chosen ? choices : [{ value: '', label: blank }, ...choices]}
          onChange={choose}
        />
      )}
    </Field>
  );
}
