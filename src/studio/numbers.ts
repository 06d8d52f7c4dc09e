import type { Report } from '../study/frame.ts';
import { numberText } from './viewport/numbers.ts';

const COUNT = new Intl.NumberFormat('en');

export function countText(count: number): string {
  return COUNT.format(count);
}

/** 1k, 20k, 3M. */
export function shortCountText(count: number): string {
  return count >= 1e6
    ? `${numberText(count / 1e6)}M`
    : count >= 1e3
      ? `${numberText(count / 1e3)}k`
      : numberText(count);
}

/** A round value, such as a tick or a target. */
export function roundPercentText(fraction: number): string {
  return `${numberText(100 * fraction)} %`;
}

/** A measured value, to two digits. */
export function percentText(fraction: number): string {
  const percent = 100 * fraction;
  return `${percent >= 1e-3 && percent < 99 ? percent.toPrecision(2) : numberText(percent, percent < 1 ? 2 : 3)} %`;
}

export function secondsText(seconds: number): string {
  return `${seconds.toFixed(seconds < 1 ? 2 : seconds < 100 ? 1 : 0)} s`;
}

/** An error over the solution's energy norm, which is what a tolerance limits. A constant solution has none. */
export function relativeError(report: Report, kind: 'estimate' | 'error'): number | undefined {
  const absolute = report[kind];
  return absolute !== undefined && report.energy ? absolute / Math.sqrt(report.energy) : undefined;
}
