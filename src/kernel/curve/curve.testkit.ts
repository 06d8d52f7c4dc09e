import { finish } from '../base/work.ts';
import { toOrder } from './curveMesh.ts';

export const withOrder = (model, mesh, order, curving?) => finish(toOrder(model, mesh, order, curving));
