import { X } from 'lucide-react';
import type { MeasureName } from '../../kernel/quality/measures.ts';
import { MEASURES } from '../../kernel/quality/measures.ts';
import { meritOf } from '../../kernel/quality/histogram.ts';
import { PRESETS } from '../../kernel/quality/presets.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { measureHelp, valueText } from '../evidence/Quality.tsx';
import { numberText, numberTextTo } from '../numbers.ts';
import { pickCell, useSight } from './sight.ts';
import { useWishes } from './wishes.ts';

/** A coordinate is given to this share of the cell's least extent. */
const RESOLUTION = 1e-3;

/** The picked cell, by the file's own numbers. */
export function CellCard() {
  const facts = useSight((sight) => sight.facts);
  const usual = useSight((sight) => sight.subject?.inspection.preset);
  const preset = useWishes((wishes) => wishes.preset ?? usual);
  if (!facts || !preset) return null;
  const fails = (measure: MeasureName, value: number): boolean => {
    const { better } = MEASURES[measure];
    return meritOf(better, value) < meritOf(better, PRESETS[preset].limits[measure] ?? NaN);
  };
  const { name, groups, measures, fields, corners, radius, height } = facts;
  const resolution = RESOLUTION * Math.min(radius, height || radius);
  return (
    <section className="card cell-card" aria-label="Picked cell" tabIndex={0}>
      <div className="cell-card-head">
        <h2>{name}</h2>
        <IconButton small icon={X} label="Close" onClick={() => pickCell(undefined)} />
      </div>
      {groups.length > 0 && <p className="panel-hint">in {groups.join(', ')}</p>}
      <dl className="figures">
        {(Object.entries(measures) as [MeasureName, number][]).map(
          ([measure, value]) =>
            !Number.isNaN(value) && (
              <div key={measure} title={measureHelp(measure)}>
                <dt>{MEASURES[measure].label}</dt>
                {fails(measure, value) ? (
                  <dd className="beyond" title={`Beyond the ${PRESETS[preset].label.toLowerCase()} limit`}>
                    {valueText(measure, value)}
                  </dd>
                ) : (
                  <dd>{valueText(measure, value)}</dd>
                )}
              </div>
            ),
        )}
        {fields.map((field, index) => (
          <div key={index}>
            <dt>{field.name}</dt>
            <dd>{field.values.map((value) => numberText(value, 4)).join(', ')}</dd>
          </div>
        ))}
      </dl>
      <h3>Nodes</h3>
      <dl className="figures cell-nodes">
        {corners.map(({ number, point }, index) => (
          <div key={index}>
            <dt>{number}</dt>
            <dd>{point.map((coordinate) => numberTextTo(coordinate, resolution)).join(', ')}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
