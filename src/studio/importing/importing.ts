import { produce } from 'immer';
import { holds } from '../../formats/drawing/traces.ts';
import { counted } from '../../kernel/base/wording.ts';
import type { ImportedDrawing } from '../../study/drawings.ts';
import type { Study, WrittenShape } from '../../study/schema.ts';
import { FIRST_ADAPTS, firstPhysics } from '../../study/starters/firstPhysics.ts';
import { errand } from '../files/errand.ts';
import { renamedAround } from '../files/readStudy.ts';
import { openDocument, replaceStudy, useDocument, type Revision } from '../store/document.ts';
import { addShape } from '../store/edits.ts';
import { namer, takenNames } from '../store/names.ts';
import { attempt } from '../store/notices.ts';
import { useRun } from '../store/run.ts';
import { fitView, goTo } from '../viewport/camera.ts';
import { useImport, type Import, type Imported, type Target } from './state.ts';

/** With more curves, a drawing stays one shape that reads its file, since each edit would copy and check them all. */
const MOST_EDITABLE = 5000;

function present(): Target {
  const { id, study, files } = useDocument.getState();
  return { id, study, files, box: study.geometry?.length ? useRun.getState().model?.box : undefined };
}

function read({ file, bytes, into, cuts, layers, heal, units }: Import): Promise<ImportedDrawing> {
  const options = { layers, heal, cuts, units: into?.study.units ?? units, taken: into && takenNames(into.study) };
  return errand((worker) => worker.importDrawing(bytes, file, options));
}

function ownStudy({ study }: ImportedDrawing): Study {
  return {
    ...study,
    description: 'An even source inside the outline, with u held at 0 on the whole boundary.',
    physics: firstPhysics(),
    steps: [...study.steps, { ...FIRST_ADAPTS.dropped }],
    geometry: [],
    groups: undefined,
  };
}

/** The document with the drawing in it. */
function withDrawing(request: Import, drawing: ImportedDrawing): Omit<Revision, 'id'> {
  const {
    file,
    bytes,
    layers,
    heal,
    cuts,
    into = { study: ownStudy(drawing), files: new Map<string, Uint8Array>() },
  } = request;
  const isEditable = drawing.curves <= MOST_EDITABLE;
  const carried = isEditable ? new Map<string, Uint8Array>() : renamedAround(new Map([[file, bytes]]), into.files);
  const whole = (path: string): WrittenShape => ({
    name: 'drawing',
    type: 'file',
    path,
    ...(layers && { layers: [...layers] }),
    ...(heal !== undefined && { heal }),
    ...(cuts && { mode: 'subtract' }),
  });
  const study = produce(into.study, (draft) => {
    const newName = namer(draft);
    if (!draft.geometry?.length && drawing.study.units) draft.units ??= drawing.study.units;
    for (const shape of isEditable ? drawing.study.geometry! : [...carried.keys()].map(whole))
      addShape(draft, shape, newName);
    if (isEditable && drawing.study.groups) draft.groups = { ...draft.groups, ...drawing.study.groups };
    if (!draft.groups) delete draft.groups;
  });
  return { study, files: isEditable ? into.files : new Map([...into.files, ...carried]) };
}

/** Fitting the view leaves guides out, and with them an outline that has a gap. */
function frame({ gaps, box: [left, bottom, right, top] }: ImportedDrawing): void {
  if (gaps.length === 0) fitView();
  else goTo([(left + right) / 2, (bottom + top) / 2], Math.max(right - left, top - bottom) / 2);
}

function show(request: Import, found: ImportedDrawing, displaced?: Target): void {
  const { study } = present();
  const text = `With ${counted(found.curves, 'curve')}, it stays one shape that reads its file. Fewer layers may make it editable.`;
  const drawing =
    found.curves <= MOST_EDITABLE
      ? found
      : { ...found, notes: [...found.notes.filter((note) => !note.text.includes('in the guide')), { text }] };
  const shapes = study.geometry!.slice(request.into?.study.geometry?.length ?? 0);
  useImport.setState({ imported: { request, drawing, study, shapes, displaced }, isCardShown: true });
}

/** Opens a drawing as a study of its own. */
export async function openDrawing(file: string, bytes: Uint8Array): Promise<void> {
  const request = { file, bytes };
  const drawing = await read(request);
  const [before, { study, files }] = [present(), withDrawing(request, drawing)];
  openDocument(study, files);
  show(request, drawing, before.study.geometry?.length ? before : undefined);
  if (drawing.gaps.length > 0) frame(drawing);
}

/** A drawing that lies within the geometry is cut out of it, since it would add nothing. */
async function addTo(into: Target, given: Import): Promise<void> {
  const before = present().study;
  let request: Import = { ...given, into };
  let drawing = await read(request);
  if (into.box && holds(into.box, drawing.box)) {
    request = { ...request, cuts: true };
    drawing = await read(request);
  }
  const now = present();
  // The study may have been edited meanwhile.
  if (now.id === into.id && now.study !== before) return addTo(now, given);
  if (now.id !== into.id) openDocument(into.study, into.files, into.id);
  const { study, files } = withDrawing(request, drawing);
  replaceStudy(study, files);
  show(request, drawing);
  frame(drawing);
}

export const addDrawing = (file: string, bytes: Uint8Array): Promise<void> => addTo(present(), { file, bytes });

/** Goes back to the study that a drawing displaced, and adds the drawing to it. */
export function addToDisplaced({ request, displaced }: Imported): void {
  void attempt('Could not add the drawing.', () => addTo(displaced!, request));
}

let changes = 0;

/** Brings the drawing in again with other options, as one more undo step. */
export function changeImport(imported: Imported, change: Partial<Import>): void {
  const own = ++changes;
  void attempt('Could not read the drawing that way.', async () => {
    const request = { ...imported.request, ...change };
    const drawing = await read(request);
    if (own !== changes || present().study !== imported.study) return;
    const { study, files } = withDrawing(request, drawing);
    replaceStudy(study, files);
    show(request, drawing, imported.displaced);
    if (!('cuts' in change)) frame(drawing);
  });
}
