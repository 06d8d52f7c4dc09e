import { create } from 'zustand';
import type { Report } from '../../study/frame.ts';
import type { Wording, Words } from '../../study/physics/words.ts';
import { useDocument } from '../store/document.ts';
import { useRun } from '../store/run.ts';

/** A number that each solution of a run has. */
export interface Value extends Wording {
  /** Unique among the values and the other plots. */
  readonly key: string;
  /** Where it is an output of the study. */
  readonly output?: string;
  /** Where it is an eigenvalue, counted from 0. */
  readonly mode?: number;
  read(report: Report): number | undefined;
  barIn?(report: Report): number | undefined;
}

function finite(values: Readonly<Record<string, number>> | undefined, name: string): number | undefined {
  return values && Number.isFinite(values[name]) ? values[name] : undefined;
}

/** The outputs, then the physics' own results, then the eigenvalues. */
export function valuesOf(last: Report | undefined, words?: Words): Value[] {
  const outputs = Object.keys(last?.outputs ?? {}).map((name): Value => ({
    key: `output ${name}`,
    output: name,
    label: name,
    unit: words?.outputs[name]?.unit,
    read: (report) => finite(report.outputs, name),
    barIn: (report) => finite(report.outputErrors, name),
  }));
  const results = Object.keys(last?.results ?? {}).map((name): Value => ({
    key: `result ${name}`,
    label: name,
    ...words?.results[name],
    read: (report) => finite(report.results, name),
  }));
  const eigenvalues = (last?.eigenvalues ?? []).map((_, mode): Value => ({
    key: `eigenvalue ${mode}`,
    mode,
    label: `eigenvalue ${mode + 1}`,
    read: (report) => report.eigenvalues?.[mode],
  }));
  return [...outputs, ...results, ...eigenvalues];
}

/** The words of the newest solution. */
export const useWords = (): Words | undefined => useRun(({ frames }) => frames.findLast(({ words }) => words)?.words);

export function useValues(): Value[] {
  return valuesOf(
    useRun(({ reports }) => reports.at(-1)),
    useWords(),
  );
}

/** What the convergence plot shows: the error by `unknowns` or by `size`, or the value with that key. */
export const usePlotted = create<string>(() => 'unknowns');

useDocument.subscribe(({ opened }, before) => opened !== before.opened && usePlotted.setState('unknowns', true));
