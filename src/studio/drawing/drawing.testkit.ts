import { exactArea } from '../../kernel/geometry/models.testkit.ts';
import type { Point } from '../../kernel/math/plane.ts';
import { buildModel } from '../../study/geometry/buildModel.ts';
import { resolveStudy } from '../../study/resolveStudy.ts';
import type { WrittenShape } from '../../study/schema.ts';
import { useOutlines } from '../sketch/outlines.ts';
import { study } from '../sketch/sketch.testkit.ts';
import { useSelection } from '../store/selection.ts';
import { nodeNearest } from './chain.ts';
import { choosePoint, shapeInHand } from './chosenPoint.ts';

/** An L with a round end. Its sides: 0 bottom, 1 nose, 2 shelf, 3 inner, 4 top, 5 back. */
export const BRACKET: WrittenShape = {
  name: 'part',
  type: 'path',
  segments: [
    { type: 'move', to: [0, 0] },
    { type: 'line', to: [4, 0] },
    { type: 'arc', through: [4.5, 0.5], to: [4, 1] },
    { type: 'line', to: [1, 1] },
    { type: 'line', to: [1, 3] },
    { type: 'line', to: [0, 3] },
    { type: 'line', to: [0, 0] },
  ],
};
export const BRACKET_AREA = 6 + Math.PI / 8;

export const model = () =>
  buildModel(
    resolveStudy({ ...study(), physics: undefined, steps: [{ type: 'mesh' }] }),
    useOutlines.getState().outlines.map(({ figure }) => figure),
  );

export const area = (): number => exactArea(model());

/** Selects the first shape, and chooses its point nearest a place. */
export function choose(place: Point): void {
  useSelection.setState({ shape: 0 });
  choosePoint(nodeNearest(shapeInHand()!, place));
}
