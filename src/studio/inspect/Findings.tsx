import type { Subject } from '../../../workers/scene/requests.ts';
import { countText } from '../../kernel/base/wording.ts';
import type { Inspection, MeasureSummary } from '../../kernel/quality/inspection.ts';
import { MEASURES, type MeasureName } from '../../kernel/quality/measures.ts';
import { PRESETS, type PresetName } from '../../kernel/quality/presets.ts';
import { Section } from '../controls/Section.tsx';
import { Select } from '../controls/Select.tsx';
import { rangeBeyond } from '../evidence/bins.ts';
import { Figure } from '../evidence/Headline.tsx';
import { Notes } from '../evidence/Notes.tsx';
import { chooseMeasure, measureHelp, Quality, valueText } from '../evidence/Quality.tsx';
import { numberText } from '../numbers.ts';
import { askWorker } from '../run/workerLink.ts';
import { useWishes } from '../scene/wishes.ts';
import { useRun } from '../store/run.ts';
import { useSelection } from '../store/selection.ts';
import { measureOn } from '../viewport/quality.ts';
import { Comparison, useOther } from './Comparison.tsx';
import { Flaws } from './Flaws.tsx';
import { useAnswer } from './useAnswer.ts';
import './inspect.css';

const PRESET_CHOICES = Object.entries(PRESETS).map(([value, { label, help }]) => ({
  value: value as PresetName,
  label: label.toLowerCase(),
  help,
}));

interface MeasuresProps extends Pick<Inspection, 'measures' | 'preset'> {
  readonly chosen: MeasureName;
}

/** Shows a measure and lights the cells that fail it. A second click puts them out. */
function chooseFailing(name: MeasureName, summary: MeasureSummary): void {
  const { measure, range } = useSelection.getState();
  chooseMeasure(name);
  if (measure !== name || !range) useSelection.setState({ range: rangeBeyond(name, summary), cell: undefined });
}

/** The preset's measures, each with its worst value and the cells beyond its limit. */
function Measures({ measures, preset, chosen }: MeasuresProps) {
  const control = (
    <Select
      quiet
      aria-label="Preset"
      value={preset}
      choices={PRESET_CHOICES}
      onChange={(own) => useWishes.setState({ preset: own })}
    />
  );
  return (
    <Section title="Measures" control={control}>
      <ul className="worst measures">
        {PRESETS[preset].measures.map((name) => {
          if (!measures[name]) return null;
          const { worst, limit, beyondLimit } = measures[name];
          const { label, unit, better } = MEASURES[name];
          const bound =
            limit === undefined ? '' : `${better === 'higher' ? 'under' : 'over'} ${numberText(limit)}${unit}`;
          return (
            <li key={name}>
              <button
                type="button"
                title={`${measureHelp(name)} The worst value is shown.${beyondLimit ? ' A click lights the cells beyond the limit.' : ''}`}
                aria-current={name === chosen}
                onClick={() => chooseFailing(name, measures[name]!)}
              >
                <span>{label}</span>{' '}
                {Boolean(beyondLimit) && (
                  <span className="beyond">
                    {countText(beyondLimit!)} {bound}
                  </span>
                )}{' '}
                <span className="muted">{valueText(name, worst[0].value)}</span>
              </button>
            </li>
          );
        })}
      </ul>
    </Section>
  );
}

/** The evidence on a mesh that stays in the worker: what is wrong with it first, and then how good it is. */
export default function Findings({ subject }: { readonly subject: Subject }) {
  const { id, inspection, cellCount } = subject;
  const chosen = useSelection((state) => state.measure);
  const measure = useRun((state) => measureOn(state.shown, chosen));
  const shown = useRun((state) => state.shown);
  const isMended = useRun(({ stepTypes }) => shown !== undefined && stepTypes[shown.step] === 'mend');
  const preset = useWishes((wishes) => wishes.preset ?? inspection.preset);
  const byPreset = useAnswer(preset === inspection.preset ? undefined : `${id} ${preset}`, () =>
    askWorker('measuresBy', id, preset),
  );
  const measures = byPreset ?? inspection.measures;
  const [other, summary] = [useOther(), measures[measure]];
  const otherCounts = useAnswer(other && summary && `${id} ${other.id} ${other.name} ${measure}`, () => {
    const { edges, logarithmic } = summary!;
    return askWorker('countsOn', other!.id, measure, { range: [edges[0], edges.at(-1)!], logarithmic });
  });
  return (
    <>
      <section aria-label="Figures">
        <dl className="headline">
          <Figure label="cells" value={cellCount} text={countText} />
          <Figure label="nodes" value={inspection.nodes} text={countText} />
          <Figure label="inverted" value={inspection.inverted} text={countText} />
        </dl>
      </section>
      <Flaws subject={subject} />
      {isMended && <Notes label="What was mended" from={(frame) => frame === shown} />}
      <Quality measures={measures} other={otherCounts}>
        <Comparison name={other?.name} />
      </Quality>
      <Measures measures={measures} preset={preset} chosen={measure} />
      <Notes from={(frame) => !isMended || frame !== shown} />
    </>
  );
}
