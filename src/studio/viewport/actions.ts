import type { Action } from '../actions/action.ts';
import { fitView } from './camera.ts';

export const viewportActions: Action[] = [{ id: 'fit', label: 'Fit the view', keys: ['Shift+1'], run: fitView }];
