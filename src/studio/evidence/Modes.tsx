import { useEffect } from 'react';
import { frequencyName, modeWords } from '../../kernel/physics/modes/names.ts';
import { numberText, withUnit } from '../numbers.ts';
import { useDocument } from '../store/document.ts';
import { useRun, wordsIn } from '../store/run.ts';
import { chooseField, useDisplay, useLook } from '../viewport/look.ts';
import { useFolded } from './useFolded.tsx';

const textOf = (value?: number, unit?: string): string =>
  value === undefined ? '–' : withUnit(numberText(value, 6), unit);

/** Until the user chooses a field, the mode on show is the one that the study's first output reads. */
function useAskedMode(): void {
  const opened = useDocument((state) => state.opened);
  const asked = useDocument(({ study }) => {
    const output = Object.values(study.outputs ?? {}).at(0) ?? {};
    return 'frequency' in output ? output.frequency : 'eigenvalue' in output ? output.eigenvalue : undefined;
  });
  useEffect(() => {
    if (typeof asked === 'number') useDisplay.setState(({ field = modeWords(asked - 1).name }) => ({ field }));
  }, [asked, opened]);
}

/** The eigenvalues of the frame on show. A click shows that mode. */
export default function Modes() {
  useAskedMode();
  const count = useRun(({ reports }) => reports.at(-1)?.eigenvalues?.length ?? 0);
  const report = useRun(({ shown }) => shown?.report);
  const words = useRun(wordsIn);
  const onShow = useLook(({ solution }) => solution?.field.name);
  const modes = Array.from({ length: count }, (_, mode) => ({ mode, ...modeWords(mode) }));
  const [rows, more] = useFolded(modes, 'modes', ({ name }) => name === onShow);
  return (
    <div className="modes" role="group" aria-label="Modes">
      <p aria-hidden>
        <span>mode</span>
        <span>eigenvalue</span>
        <span>frequency</span>
      </p>
      {rows.map(({ mode, name }) => {
        const frequency = frequencyName(mode);
        const texts = [
          textOf(report?.eigenvalues?.[mode]),
          textOf(report?.results?.[frequency], words?.results[frequency]?.unit),
        ];
        return (
          <button
            key={name}
            type="button"
            aria-label={`Mode ${mode + 1}, eigenvalue ${texts[0]}, frequency ${texts[1]}`}
            aria-pressed={name === onShow}
            onClick={() => chooseField(name)}
          >
            <span>{mode + 1}</span>
            <span>{texts[0]}</span>
            <span>{texts[1]}</span>
          </button>
        );
      })}
      {more}
    </div>
  );
}
