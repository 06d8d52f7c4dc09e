import { Pencil } from 'lucide-react';
import { useState } from 'react';
import { studySchema } from '../../study/schema.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { optionOf, partOf } from '../forms/option.ts';
import { OptionField } from '../forms/OptionField.tsx';
import { changeUnits } from '../setup/changeUnits.ts';
import { useDocument } from '../store/document.ts';
import './About.css';

function enter(form: HTMLElement | null): void {
  form?.scrollIntoView({ block: 'nearest' });
  form?.querySelector('textarea')?.focus();
}

/** The study's description at the foot of its panel, which opens into a form for it and the units. */
export function About() {
  const description = useDocument(({ study }) => study.description);
  const [isOpen, setOpen] = useState(false);
  return (
    <div className="about">
      <IconButton
        small
        icon={Pencil}
        label="Edit description and units"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      />
      {isOpen ? (
        <div className="form" ref={enter}>
          {['description', 'units'].map((key) => (
            <OptionField
              key={key}
              option={partOf(optionOf(studySchema), key)!}
              path={[key]}
              onChange={key === 'units' ? changeUnits : undefined}
            />
          ))}
        </div>
      ) : (
        <p className="row-help">{description ?? 'No description yet.'}</p>
      )}
    </div>
  );
}
