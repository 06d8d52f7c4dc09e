import { produce } from 'immer';
import { Fragment } from 'react';
import type { StudyPath } from '../../kernel/base/fault.ts';
import type { Study } from '../../study/schema.ts';
import { valueAt } from '../../study/valueAt.ts';
import { editStudy, useDocument } from '../store/document.ts';
import { setValueAt, useValueAt } from '../store/paths.ts';
import { structureFaults } from '../store/structure.ts';
import { FaultText, useFaultsWithin } from './FaultText.tsx';
import { isRecord } from './option.ts';

interface Props {
  readonly path: StudyPath;
  /** The keys that the object may have. */
  readonly known: readonly string[];
}

/** The faults of an object that belong to none of its fields. An unknown key comes with the ways to mend it. */
export function StrayFaults({ path, known }: Props) {
  const object = useValueAt(path);
  const faults = useFaultsWithin(path).filter(({ place }) => !known.includes(String(place.path?.[path.length])));
  return faults.map((fault, index) => {
    const key = fault.place.path?.[path.length];
    const isUnknownKey = typeof key === 'string' && isRecord(object) && Object.hasOwn(object, key);
    const meant = known.find((name) => fault.advice === `Did you mean "${name}"?`);
    const respell = (draft: Study): void => {
      const target = valueAt(draft, path) as Record<string, unknown>;
      target[meant!] = target[key!];
      delete target[key!];
    };
    const fits = isUnknownKey && meant && structureFaults(produce(useDocument.getState().study, respell)).length === 0;
    return (
      <Fragment key={index}>
        <FaultText fault={fault} />
        {isUnknownKey && (
          <span className="fault-cures">
            {fits && (
              <button type="button" className="link" onClick={() => editStudy(respell)}>
                Change to {meant}
              </button>
            )}
            <button type="button" className="link" onClick={() => setValueAt([...path, key], undefined)}>
              Remove the key
            </button>
          </span>
        )}
      </Fragment>
    );
  });
}
