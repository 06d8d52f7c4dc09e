import { create } from 'zustand';
import type { WrittenControl } from '../../study/controls/table.ts';
import type { Study } from '../../study/schema.ts';
import { useOpenRow } from '../outline/openRow.ts';
import { useDocument } from '../store/document.ts';
import { isMesher } from '../store/steps.ts';
import { isRaised, setRaised, useCamera } from '../viewport/camera.ts';
import { useDisplay } from '../viewport/look.ts';

const NONE: readonly WrittenControl[] = [];

/** The step whose sizes the studio shows: the mesher that is open, or else the last, whose mesh is kept. −1 without one. */
export function mesherIn({ steps }: Study = useDocument.getState().study, { path } = useOpenRow.getState()): number {
  const opened = path?.[0] === 'steps' ? steps.at(Number(path[1])) : undefined;
  return opened && isMesher(opened) ? Number(path![1]) : steps.findLastIndex(isMesher);
}

export function useMesher(): number {
  const opened = useOpenRow();
  return useDocument(({ study }) => mesherIn(study, opened));
}

export function controlsIn({ steps }: Study, step: number): readonly WrittenControl[] {
  const own = steps[step];
  return (own && isMesher(own) && own.controls) || NONE;
}

export const useControls = (step: number): readonly WrittenControl[] =>
  useDocument(({ study }) => controlsIn(study, step));

export function removeControl({ steps }: Study, step: number, index: number): void {
  const mesher = steps[step];
  if (!isMesher(mesher)) return;
  useLitControl.setState(undefined, true);
  mesher.controls?.splice(index, 1);
  if (mesher.controls?.length === 0) delete mesher.controls;
}

/** The index of the control that the pointer is on in the panel, or that sets the size under it. */
export const useLitControl = create<number | undefined>(() => undefined);

export function toggleSizes(): void {
  setRaised(false);
  useDisplay.setState(({ sizes }) => ({ sizes: !sizes, overlay: undefined }));
}

useDocument.subscribe(({ study, opened }, before) => {
  if (useDisplay.getState().sizes && (opened !== before.opened || mesherIn(study) < 0))
    useDisplay.setState({ sizes: false });
});
useCamera.subscribe((camera, before) => {
  if (isRaised(camera) && !isRaised(before)) useDisplay.setState({ sizes: false });
});
