import { diagonal } from '../kernel/math/plane.ts';
import { useRun } from './store/run.ts';
import { boxOfBodies, goTo } from './viewport/camera.ts';
import { useStage } from './viewport/stage.ts';

/** How much of the model a look at one place takes in. */
const CLOSE_UP = 0.03;

export function lookAt(point: readonly number[]): void {
  const { model } = useRun.getState();
  const { visit } = useStage.getState();
  if (visit) return visit({ center: point, radius: 0, cells: [], nodes: [] });
  goTo(point, model ? CLOSE_UP * diagonal(boxOfBodies() ?? model.box) : 0);
}
