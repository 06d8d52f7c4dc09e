import type { Action } from '../actions/action.ts';
import { arrangingActions } from '../arranging/actions.ts';
import { toolActions } from './toolActions.ts';

export const sketchActions: Action[] = [...toolActions, ...arrangingActions];
