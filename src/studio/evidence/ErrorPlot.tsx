import { domainArea } from '../../kernel/geometry/model.ts';
import type { Report } from '../../study/frame.ts';
import { numberText, percentText, relativeBar, relativeError, roundPercentText, shortCountText } from '../numbers.ts';
import { convergedIn, useRun } from '../store/run.ts';
import { Axes, PLOT } from './Axes.tsx';
import { Iterations, reachedIn } from './Iterations.tsx';
import { fittedSlope, logScale, type Sample } from './logScale.ts';

type Measure = (report: Report) => number | undefined;

const estimateOf: Measure = (report) => relativeError(report, 'estimate');
const errorOf: Measure = (report) => relativeError(report, 'error');

function slopeText(samples: readonly Sample[]): string {
  const slope = fittedSlope(samples);
  return slope === undefined ? '' : `slope ${slope.toFixed(2).replace('-', '−')}`;
}

/** What the tolerance limits, on log-log axes, as far as the frame on show. */
export function ErrorPlot({ bySize, target }: { readonly bySize: boolean; readonly target: number }) {
  const reports = useRun((state) => state.reports);
  const baseline = useRun((state) => state.baseline);
  const converged = useRun(convergedIn);
  const shown = useRun((state) => state.shown);
  const area = useRun(({ model }) => (model ? domainArea(model) : 1));

  const xOf = (report: Report): number =>
    bySize ? Math.sqrt((4 * area) / (Math.sqrt(3) * report.cells)) : (report.dofs ?? report.vertices);
  const seriesOf = (all: readonly Report[], measure: Measure) =>
    all.flatMap((report) => {
      const y = measure(report) ?? 0;
      return y > 0 && Number.isFinite(y) ? [{ report, sample: [xOf(report), y] as Sample }] : [];
    });
  const samplesOf = (all: readonly Report[], measure: Measure): Sample[] =>
    seriesOf(all, measure).map(({ sample }) => sample);

  const limited: Measure = converged === undefined ? estimateOf : (report) => relativeBar(report, converged);
  const reached = reachedIn({ reports, shown });
  // The true error is that of the energy, which says nothing of an output's bar.
  const hasTruth = converged === undefined && reports.at(-1)?.error !== undefined;
  const uniform = samplesOf(baseline, limited);
  const curves = [
    {
      kind: 'estimate',
      label: converged === undefined ? 'estimate' : `error bar of ${converged}`,
      samples: samplesOf(reached, limited),
    },
    ...(hasTruth ? [{ kind: 'error', label: 'true error', samples: samplesOf(reached, errorOf) }] : []),
    { kind: 'uniform', label: 'uniform', samples: uniform },
  ];
  // The axes hold the whole run, so that they stand still during playback.
  const all = [...samplesOf(reports, limited), ...(hasTruth ? samplesOf(reports, errorOf) : []), ...uniform];
  const x = logScale(all.length > 0 ? all.map(([value]) => value) : [100, 10_000], PLOT.left + 4, PLOT.right - 4);
  const y = logScale([target, ...all.map(([, value]) => value)], PLOT.bottom, PLOT.top);
  const line = (samples: readonly Sample[]): string => samples.map(([a, b]) => `${x.at(a)},${y.at(b)}`).join(' ');
  const dots = seriesOf(reports, limited).map(({ report, sample }) => ({
    report,
    x: x.at(sample[0]),
    y: y.at(sample[1]),
    text: percentText(sample[1]),
  }));

  return (
    <>
      <Axes
        label="Convergence plot"
        x={{ ...x, ticks: all.length > 0 ? x.ticks : [], text: bySize ? numberText : shortCountText }}
        y={{ ...y, text: roundPercentText }}
      >
        <g className="target" transform={`translate(0 ${y.at(target)})`}>
          <line x1={PLOT.left} x2={PLOT.right} />
          <text x={bySize ? PLOT.right : PLOT.left + 2} y={-5} textAnchor={bySize ? 'end' : 'start'}>
            target
          </text>
        </g>
        {curves.toReversed().map(({ kind, samples }) => (
          <polyline key={kind} className={kind} points={line(samples)} />
        ))}
        <Iterations dots={dots} reached={reached} />
      </Axes>
      <dl className="figures key">
        {curves.map(({ kind, label, samples }) => (
          // The baseline comes late, and its row waits for it so that nothing below it jumps.
          <div key={kind} className={kind === 'uniform' && samples.length < 2 ? 'awaited' : undefined}>
            <dt className={kind}>{label}</dt>
            {/* A bar falls by leaps while the mesh finds its output, which is no rate. */}
            <dd>{converged === undefined && slopeText(samples)}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}
