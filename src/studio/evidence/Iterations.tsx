import { countText } from '../../kernel/base/wording.ts';
import type { Report } from '../../study/frame.ts';
import { seek } from '../run/playback.ts';
import { useRun, type RunState } from '../store/run.ts';

/** The reports as far as the frame on show. */
export function reachedIn({ reports, shown }: Pick<RunState, 'reports' | 'shown'>): readonly Report[] {
  if (shown?.report) return reports.slice(0, reports.indexOf(shown.report) + 1);
  return reports.filter((report) => report.step < (shown?.step ?? 0));
}

function showIteration(report: Report): void {
  const index = useRun.getState().frames.findIndex((frame) => frame.report === report);
  if (index >= 0) seek(index);
}

interface Props {
  readonly dots: readonly { readonly report: Report; readonly x: number; readonly y: number; readonly text: string }[];
  readonly reached: readonly Report[];
}

/** A dot for each iteration, which a click goes to. */
export function Iterations({ dots, reached }: Props) {
  return dots.map(({ report, x, y, text }, index) => (
    <circle
      key={index}
      className={reached.includes(report) ? 'reached' : 'ahead'}
      cx={x}
      cy={y}
      r={report === reached.at(-1) ? 4 : 2.5}
      onClick={() => showIteration(report)}
    >
      <title>{`${text} with ${countText(report.dofs ?? 0)} unknowns`}</title>
    </circle>
  ));
}
