import { useState } from 'react';
import { countText } from '../../kernel/base/wording.ts';
import type { Report } from '../../study/frame.ts';
import { Section } from '../controls/Section.tsx';
import { Select } from '../controls/Select.tsx';
import { numberText, percentText, relativeError, roundPercentText, shortCountText } from '../numbers.ts';
import { seek } from '../run/playback.ts';
import { useRun } from '../store/run.ts';
import { fittedSlope, logScale, type Sample } from './logScale.ts';

const ABSCISSAE = [
  { value: 'unknowns', label: 'error by unknowns' },
  { value: 'size', label: 'error by h', help: 'h is the edge of an equilateral triangle of the mean area.' },
] as const;

const PLOT = { width: 280, height: 160, left: 48, right: 278, top: 4, bottom: 140 };

function slopeText(samples: readonly Sample[]): string {
  const slope = fittedSlope(samples);
  return slope === undefined ? '' : `slope ${slope.toFixed(2).replace('-', '−')}`;
}

function showIteration(report: Report): void {
  const index = useRun.getState().frames.findIndex((frame) => frame.report === report);
  if (index >= 0) seek(index);
}

/** The error over the solution's energy norm, on log-log axes, as far as the frame on show. */
export function Convergence() {
  const [abscissa, setAbscissa] = useState<(typeof ABSCISSAE)[number]['value']>('unknowns');
  const reports = useRun((state) => state.reports);
  const baseline = useRun((state) => state.baseline);
  const target = useRun((state) => state.target);
  const shown = useRun((state) => state.shown);
  const area = useRun((state) => state.model?.faces.reduce((sum, face) => sum + face.area, 0) ?? 1);
  if (!shown || target === undefined) return null;

  const xOf = (report: Report): number =>
    abscissa === 'size' ? Math.sqrt((4 * area) / (Math.sqrt(3) * report.cells)) : (report.dofs ?? report.vertices);
  const seriesOf = (all: readonly Report[], kind: 'estimate' | 'error') =>
    all.flatMap((report) => {
      const y = relativeError(report, kind) ?? 0;
      return y > 0 && Number.isFinite(y) ? [{ report, sample: [xOf(report), y] as Sample }] : [];
    });
  const samplesOf = (all: readonly Report[], kind: 'estimate' | 'error'): Sample[] =>
    seriesOf(all, kind).map(({ sample }) => sample);

  const reached = shown.report
    ? reports.slice(0, reports.indexOf(shown.report) + 1)
    : reports.filter((report) => report.step < shown.step);
  const [estimates, errors, uniform] = [
    samplesOf(reached, 'estimate'),
    samplesOf(reached, 'error'),
    samplesOf(baseline, 'estimate'),
  ];
  // The axes hold the whole run, so that they stand still during playback.
  const all = [...samplesOf(reports, 'estimate'), ...samplesOf(reports, 'error'), ...uniform];
  const x = logScale(all.length > 0 ? all.map(([value]) => value) : [100, 10_000], PLOT.left + 4, PLOT.right - 4);
  const y = logScale([target, ...all.map(([, value]) => value)], PLOT.bottom, PLOT.top);
  const line = (samples: readonly Sample[]): string => samples.map(([a, b]) => `${x.at(a)},${y.at(b)}`).join(' ');
  const curves = [
    { kind: 'estimate', label: 'estimate', samples: estimates, listed: true },
    { kind: 'error', label: 'true error', samples: errors, listed: reports.at(-1)?.error !== undefined },
    { kind: 'uniform', label: 'uniform', samples: uniform, listed: true },
  ].filter((curve) => curve.listed);

  return (
    <Section
      title="Convergence"
      control={<Select quiet aria-label="Plot against" value={abscissa} choices={ABSCISSAE} onChange={setAbscissa} />}
    >
      <svg className="plot" viewBox={`0 0 ${PLOT.width} ${PLOT.height}`} role="img" aria-label="Convergence plot">
        {y.ticks.map((tick) => (
          <g key={tick} transform={`translate(0 ${y.at(tick)})`}>
            <line className="grid" x1={PLOT.left} x2={PLOT.right} />
            <text x={PLOT.left - 6} dy="0.33em" textAnchor="end">
              {roundPercentText(tick)}
            </text>
          </g>
        ))}
        <line className="axis" x1={PLOT.left} x2={PLOT.right} y1={PLOT.bottom} y2={PLOT.bottom} />
        {all.length > 0 &&
          x.ticks.map((tick) => (
            <g key={tick} transform={`translate(${x.at(tick)} ${PLOT.bottom})`}>
              <line className="axis" y2={4} />
              <text y={16} textAnchor="middle">
                {abscissa === 'size' ? numberText(tick) : shortCountText(tick)}
              </text>
            </g>
          ))}
        <g className="target" transform={`translate(0 ${y.at(target)})`}>
          <line x1={PLOT.left} x2={PLOT.right} />
          <text
            x={abscissa === 'size' ? PLOT.right : PLOT.left + 2}
            y={-5}
            textAnchor={abscissa === 'size' ? 'end' : 'start'}
          >
            target
          </text>
        </g>
        {curves.toReversed().map(({ kind, samples }) => (
          <polyline key={kind} className={kind} points={line(samples)} />
        ))}
        {seriesOf(reports, 'estimate').map(({ report, sample }, index) => (
          <circle
            key={index}
            className={index < estimates.length ? 'reached' : 'ahead'}
            cx={x.at(sample[0])}
            cy={y.at(sample[1])}
            r={report === shown.report ? 4 : 2.5}
            onClick={() => showIteration(report)}
          >
            <title>{`${percentText(sample[1])} with ${countText(report.dofs ?? 0)} unknowns`}</title>
          </circle>
        ))}
      </svg>
      <dl className="figures key">
        {curves.map(({ kind, label, samples }) => (
          // The baseline comes late, and its row waits for it so that nothing below it jumps.
          <div key={kind} className={kind === 'uniform' && samples.length < 2 ? 'awaited' : undefined}>
            <dt className={kind}>{label}</dt>
            <dd>{slopeText(samples)}</dd>
          </div>
        ))}
      </dl>
    </Section>
  );
}
