import type { Model } from '../kernel/geometry/model.ts';
import type { Iteration } from './frame.ts';

/** Remembers the last run, so that the next starts its work at the first step that differs. One run at a time may use it. */
export class RunCache {
  private model?: { key: string; model: Model };
  private steps: { key: string; iterations: readonly Iteration[] }[] = [];

  /** Resolved values spell out their parameters' values, so equal text means an equal result. */
  static keyOf(...resolved: unknown[]): string {
    return JSON.stringify(resolved);
  }

  modelFor(key: string): Model | undefined {
    return this.model?.key === key ? this.model.model : undefined;
  }

  keepModel(key: string, model: Model): void {
    if (this.model?.key !== key) this.steps = [];
    this.model = { key, model };
  }

  /** What a step gave last time. If it has changed, it and the steps after it are forgotten. */
  iterationsFor(step: number, key: string): readonly Iteration[] | undefined {
    if (this.steps[step]?.key === key) return this.steps[step].iterations;
    this.steps.splice(step);
    return undefined;
  }

  keepIterations(step: number, key: string, iterations: readonly Iteration[]): void {
    this.steps[step] = { key, iterations };
  }
}
