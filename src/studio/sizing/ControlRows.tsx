import { WHOLE_BOUNDARY } from '../../kernel/mesh/groups.ts';
import { controlSchema } from '../../study/controls/table.ts';
import { FaultText, useFaultsWithin } from '../forms/FaultText.tsx';
import { SchemaForm } from '../forms/SchemaForm.tsx';
import { Row } from '../outline/Row.tsx';
import { spokenName } from '../store/names.ts';
import { useDisplay } from '../viewport/look.ts';
import { removeControl } from './addControl.ts';
import { toggleSizes, useControls } from './mesher.ts';
import { amountOf, namesOf, rowOf } from './wording.ts';
import './sizing.css';

export default function ControlRows({ step }: { readonly step: number }) {
  const list = ['steps', step, 'controls'];
  const fault = useFaultsWithin(list).find(({ place }) => place.path?.length === list.length);
  const showsSizes = useDisplay(({ sizes }) => sizes);
  return (
    <>
      <ul className="rows control-rows">
        {useControls(step).map((control, index) => {
          const [path, { label }] = [[...list, index], rowOf(control)];
          // The whole boundary stands for the tips on it, which have marks of their own.
          const names = namesOf(control).filter((name) => control.type !== 'rings' || name !== WHOLE_BOUNDARY);
          const amount = control.type === 'match' ? [] : [amountOf(control)];
          return (
            <Row
              key={index}
              path={path}
              title={label}
              detail={[...names.map(spokenName), ...amount].join(' · ')}
              sides={names}
              remove={(draft) => removeControl(draft, step, index)}
            >
              <SchemaForm schema={controlSchema} path={path} showsAll />
              <button type="button" className="link more" onClick={toggleSizes}>
                {showsSizes ? 'Hide' : 'Show'} the size field
              </button>
            </Row>
          );
        })}
      </ul>
      {fault && <FaultText fault={fault} />}
    </>
  );
}
