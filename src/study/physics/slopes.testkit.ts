import type { Report } from '../frame.ts';
import { runStudy } from '../runStudy.ts';
import type { Study, WrittenStep } from '../schema.ts';

/** The unit square from `left` on, in n × n cells on smoothly bent lines, so that no quad is a parallelogram. */
export function bentGrid(shape: string, n: number, left = 0): WrittenStep {
  const points: number[][] = [];
  const cells: number[][] = [];
  for (let j = 0; j <= n; j++) {
    for (let i = 0; i <= n; i++) {
      const bend = 0.04 * Math.sin((Math.PI * i) / n) * Math.sin((Math.PI * j) / n);
      points.push([left + i / n + bend, j / n - bend]);
      if (i === n || j === n) continue;
      const [a, b, c, d] = [0, 1, n + 2, n + 1].map((offset) => j * (n + 1) + i + offset);
      // prettier-ignore
      cells.push(...(shape === 'quad' ? [[a, b, c, d]] : [[a, b, c], [a, c, d]]));
    }
  }
  return { type: 'load', points, cells };
}

/** The least-squares slope of the true error against the cells' size, which goes as the inverse root of their count. */
export function fittedSlope(reports: readonly Report[], errorOf = (report: Report): number => report.error!): number {
  const sizes = reports.map(({ cells }) => -Math.log(cells) / 2);
  const mean = sizes.reduce((sum, size) => sum + size) / sizes.length;
  const moment = (values: number[]): number => values.reduce((sum, value, i) => sum + (sizes[i] - mean) * value, 0);
  return moment(reports.map((report) => Math.log(errorOf(report)))) / moment(sizes);
}

/** Of a physics with an exact solution, on bent grids of `triangle` or `quad` cells. */
export async function slopeOn(shape: string, counts: readonly number[], physics: object, left = 0): Promise<number> {
  const reports: Report[] = [];
  for (const n of counts) {
    const study = { version: 1, physics, steps: [bentGrid(shape, n, left), { type: 'solve' }] };
    reports.push((await runStudy(study as Study)).report);
  }
  return fittedSlope(reports);
}
