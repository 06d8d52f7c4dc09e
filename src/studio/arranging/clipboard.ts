import { IDENTITY, middleOfBox, shiftBy, type Affine, type Box, type Point } from '../../kernel/math/plane.ts';
import { inputFault } from '../../kernel/base/fault.ts';
import { resolveParameters } from '../../study/resolveStudy.ts';
import type { Study } from '../../study/schema.ts';
import { saveStudy, type StudyFiles } from '../../study/storedStudy.ts';
import { filesWantedBy, readStudy, renamedAround } from '../files/readStudy.ts';
import { roundedPoint, stepFor } from '../rounding.ts';
import { outlineOf, readFilesOf } from '../sketch/outlines.ts';
import { editStudy, useDocument } from '../store/document.ts';
import { namesIn } from '../store/expressions.ts';
import { notify } from '../store/notices.ts';
import { takesExpression, visitStudy } from '../store/options.ts';
import { selectShapes, useSelection } from '../store/selection.ts';
import { fitView, useCamera } from '../viewport/camera.ts';
import { useInput } from '../viewport/input.ts';
import { toStudy } from '../viewport/view.ts';
import { clipOf, insertClip, suitsPhysics } from './clip.ts';
import { copyOffset, deleteShapes } from './commands.ts';
import { boxOfOutlines, unlockedSelection } from './load.ts';
import { useArranging } from './state.ts';

/** What was last copied here. It serves where the browser keeps the system's clipboard from the page. */
let lastCopy: string | undefined;

/** The clip with those of the parameters that it uses, directly or through others. */
function withParameters(clip: Study, all: Study['parameters'] = {}): Study {
  const used = new Set<string>();
  const note = (value: unknown): void => {
    if (typeof value === 'string') for (const name of namesIn(value)) if (Object.hasOwn(all, name)) used.add(name);
  };
  visitStudy(clip, (slot) => note(takesExpression(slot) && slot.value));
  for (const name of used) {
    const given = all[name];
    (typeof given === 'object' ? Object.values(given) : [given]).forEach(note);
  }
  return { ...clip, parameters: Object.fromEntries(Object.entries(all).filter(([name]) => used.has(name))) };
}

/** Puts the selected shapes on the clipboard as a study of their own, which any tab can paste. */
export async function copySelected(cuts: boolean): Promise<void> {
  const { study, files } = useDocument.getState();
  const indices = cuts ? unlockedSelection() : useSelection.getState().shapes;
  if (indices.length === 0) return;
  const clip = withParameters(clipOf(study, indices), study.parameters);
  if (cuts) deleteShapes(indices);
  lastCopy = await saveStudy(clip, files);
  await globalThis.navigator?.clipboard?.writeText(lastCopy).catch(() => {});
}

/** To the pointer, or to where the menu was opened; without either, just beside the original. */
function mapForPasting(box: Box, pixel: Point | undefined): Affine {
  if (!pixel) return shiftBy(copyOffset());
  const { view } = useCamera.getState();
  const [to, from] = [toStudy(view, pixel), middleOfBox(box)];
  return shiftBy(roundedPoint([to[0] - from[0], to[1] - from[1]], stepFor(1 / view.scale)));
}

/** The clip's files beside the study's own, and the clip with their paths there. */
function carriedOver(clip: Study, carried: StudyFiles, held: StudyFiles): { clip: Study; files: StudyFiles } {
  const wanted = filesWantedBy({ ...clip, backdrop: undefined }, carried);
  if (wanted.size === 0) return { clip, files: held };
  const renamed = renamedAround(wanted, held);
  const paths = new Map([...wanted.keys()].map((path, i) => [path, [...renamed.keys()][i]]));
  const geometry = clip.geometry?.map((shape) =>
    shape.type === 'file' ? { ...shape, path: paths.get(shape.path) ?? shape.path } : shape,
  );
  return { clip: { ...clip, geometry }, files: new Map([...renamed, ...held]) };
}

/** Adds the shapes of any study's text. A parameter that the open study has keeps its value there. */
export async function pasteText(text: string, inPlace = false): Promise<void> {
  const pixel = useInput.getState().pixel ?? useArranging.getState().menuPixel;
  const reading = readStudy(text);
  if ('faults' in reading || !reading.study.geometry?.length)
    throw inputFault('The clipboard holds no shapes.', {}, 'Copy shapes, the JSON of a study, or an image.');
  const { study, files: held } = useDocument.getState();
  const { clip, files } = carriedOver(reading.study, reading.files, held);
  const lacking = Object.entries(clip.parameters ?? {}).filter(
    ([name]) => !Object.hasOwn(study.parameters ?? {}, name),
  );
  const parameters = resolveParameters({ ...study.parameters, ...Object.fromEntries(lacking) });
  await readFilesOf(clip.geometry!, parameters, files);
  const outlines = clip.geometry!.map((shape, index) => outlineOf(shape, index, parameters, files));
  const drawn = outlines.filter((outline) => outline !== undefined);
  const isFirst = !study.geometry?.length;
  const map = inPlace || isFirst || drawn.length === 0 ? IDENTITY : mapForPasting(boxOfOutlines(drawn), pixel);
  let added: number[] = [];
  editStudy((draft) => {
    for (const [name, given] of lacking) (draft.parameters ??= {})[name] = given;
    if (isFirst && clip.units) draft.units ??= clip.units;
    added = insertClip(draft, clip, outlines, [map]);
  }, files);
  selectShapes(added);
  if (isFirst) fitView();
  if (!suitsPhysics(clip, study) && Object.keys(clip.physics ?? {}).length > 1)
    notify('info', 'The pasted shapes had another physics, so their conditions and materials are left out.');
  if (clip.units && study.units && clip.units !== study.units)
    notify('warning', `The pasted shapes were drawn in ${clip.units}. Their numbers now count in ${study.units}.`);
}

/** For a command of a menu, which unlike the keys gets no `paste` event. */
export async function pasteFromSystem(inPlace: boolean): Promise<void> {
  const text = await globalThis.navigator?.clipboard?.readText().catch(() => undefined);
  await pasteText(text || (lastCopy ?? ''), inPlace);
}

export async function pasteTransferred(text: string, image: File | undefined): Promise<void> {
  if (image) await (await import('./backdropEdits.ts')).addBackdrop(image);
  else await pasteText(text || (lastCopy ?? ''));
}
