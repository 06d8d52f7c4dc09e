import { isJsonFile } from '../../formats/json.ts';
import { decodeText } from '../../formats/text.ts';
import { inputFault } from '../../kernel/base/fault.ts';
import { suggestName } from '../../kernel/base/nearestName.ts';
import type { StudyFiles } from '../../study/storedStudy.ts';
import { EXAMPLES, exampleAddress } from '../examples/catalog.ts';
import { showDialog, type UnreadFile } from '../store/dialog.ts';
import { editStudy, EMPTY_STUDY, openDocument, replaceStudy, useDocument } from '../store/document.ts';
import { addShape } from '../store/edits.ts';
import { attempt, notify } from '../store/notices.ts';
import { useSelection } from '../store/selection.ts';
import { errand } from './errand.ts';
import { filesWantedBy, readStudy, renamedAround } from './readStudy.ts';

const MOST_MEGABYTES = 64;

export function newStudy(): void {
  openDocument({ ...EMPTY_STUDY });
}

/** Text that is too far from a study for the forms opens in the JSON view, to be mended. */
export function openStudyText(file: UnreadFile): void {
  const reading = readStudy(file.text);
  if ('faults' in reading) showDialog({ name: 'source', file });
  else openDocument(reading.study, new Map([...reading.files, ...filesWantedBy(reading.study, file.companions)]));
}

/** A `.node` file only lends its points to the `.poly` file beside it. */
function outlinesAmong(files: StudyFiles): string[] {
  const names = [...files.keys()];
  const outlines = names.filter((name) => !/\.node$/i.test(name));
  return outlines.length > 0 ? outlines : names;
}

async function openContents(contents: StudyFiles): Promise<void> {
  const json = [...contents].find(([name, bytes]) => isJsonFile(name, bytes));
  if (json) return openStudyText({ name: json[0], text: decodeText(json[1]), companions: contents });

  const { study, files } = useDocument.getState();
  const wanted = filesWantedBy(study, contents);
  if ([...wanted.keys()].some((path) => !files.has(path))) return replaceStudy(study, new Map([...files, ...wanted]));

  const { made, notes } = await errand((worker) => worker.studyForOutlines(outlinesAmong(contents), contents));
  const used = filesWantedBy(made, contents);
  openDocument(made, used);
  if (notes.length > 0) notify('warning', notes.join('\n'));
  if (used.size < contents.size)
    notify('info', `Opened ${[...used.keys()].join(', ')} only. Add other outlines under Geometry.`);
}

/** Opens airfoils of the open study again, as walls in a far field. */
export async function openForLayers(paths: readonly string[]): Promise<void> {
  const { files } = useDocument.getState();
  await attempt('Could not start the layers.', async () => {
    const { made } = await errand((worker) => worker.studyForOutlines(paths, files, 'layers'));
    openDocument(made, filesWantedBy(made, files));
  });
}

async function contentsOf(files: readonly File[]): Promise<StudyFiles> {
  const large = files.find((file) => file.size > MOST_MEGABYTES * 2 ** 20);
  if (large) throw inputFault(`A file may have ${MOST_MEGABYTES} MB at most.`, { file: large.name });
  const read = async (file: File) => [file.name, new Uint8Array(await file.arrayBuffer())] as const;
  return new Map(await Promise.all(files.map(read)));
}

/** Opens a study with its files, gives the open study the files that it lacks, or makes a study for an outline. */
export async function openFiles(files: readonly File[]): Promise<void> {
  if (files.length > 0) await attempt('Could not open the file.', async () => openContents(await contentsOf(files)));
}

function chooseFiles(): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

export async function chooseAndOpen(): Promise<void> {
  await openFiles(await chooseFiles());
}

/** Adds an outline to the open study, as a hole if there is something to cut it from. */
export async function addOutlineFile(): Promise<void> {
  const chosen = await chooseFiles();
  if (chosen.length === 0) return;
  await attempt('Could not add the outline.', async () => {
    const contents = await contentsOf(chosen);
    const { made } = await errand((worker) => worker.studyForOutlines(outlinesAmong(contents).slice(0, 1), contents));
    const { study, files } = useDocument.getState();
    const used = renamedAround(filesWantedBy(made, contents), files);
    const [path] = used.keys();
    const index = study.geometry?.length ?? 0;
    editStudy(
      (draft) => addShape(draft, { name: 'outline', type: 'file', path, ...(index > 0 && { mode: 'subtract' }) }),
      new Map([...files, ...used]),
    );
    useSelection.setState({ shape: index });
  });
}

/** Only the page's own site is read: a link from a stranger must not make the page call out. */
export async function fetchOwn(address: string): Promise<Uint8Array> {
  const url = URL.parse(address, document.baseURI);
  if (url?.origin !== location.origin || url.protocol !== location.protocol)
    throw inputFault('Only files from this site can be opened by a link.', {}, 'Download it, and drop it on the page.');
  const response = await fetch(url, { mode: 'same-origin' }).catch(() => undefined);
  if (!response) throw inputFault('The site did not answer.', { file: address });
  if (!response.ok) throw inputFault(`The site answered with status ${response.status}.`, { file: address });
  return new Uint8Array(await response.arrayBuffer());
}

export function openAddress(address: string): Promise<boolean> {
  return attempt('Could not open the link.', async () => {
    const name = address.replace(/[?#].*/, '').replace(/^.*\//, '');
    await openContents(new Map([[name, await fetchOwn(address)]]));
  });
}

export function openExample(name: string): Promise<boolean> {
  return attempt('Could not open the example.', async () => {
    if (!EXAMPLES.includes(name)) throw inputFault(`None is named "${name}".`, {}, suggestName(name, EXAMPLES));
    await openContents(new Map([[`${name}.json`, await fetchOwn(exampleAddress(name))]]));
  });
}
