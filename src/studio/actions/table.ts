import { viewportActions } from '../viewport/actions.ts';
import { useStage } from '../viewport/stage.ts';
import type { Action } from './action.ts';
import { documentActions, playbackActions } from './studioActions.ts';

export interface ActionGroup {
  readonly title: string;
  readonly actions: readonly Action[];
}

/** Every action, in the order in which they get a key. The keyboard, the palette and the shortcut sheet all read this. */
export function actionTable(sceneActions = useStage.getState().actions): ActionGroup[] {
  return [
    sceneActions ? { title: 'View', actions: sceneActions } : { title: 'Drawing and view', actions: viewportActions },
    { title: 'Playback', actions: Object.values(playbackActions) },
    { title: 'Study', actions: Object.values(documentActions) },
  ];
}
