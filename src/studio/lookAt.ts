import { diagonal } from '../kernel/math/plane.ts';
import { useRun } from './store/run.ts';
import { boxOfBodies, goTo } from './viewport/camera.ts';

/** How much of the model a look at one place takes in. */
const CLOSE_UP = 0.03;

export function lookAt(point: readonly number[]): void {
  const { model } = useRun.getState();
  goTo(point, model ? CLOSE_UP * diagonal(boxOfBodies() ?? model.box) : 0);
}
