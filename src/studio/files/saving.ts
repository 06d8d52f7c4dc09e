import { EXPORT_FORMATS, type ExportFormat } from '../../formats/exports.ts';
import { saveStudy } from '../../study/storedStudy.ts';
import { countText } from '../numbers.ts';
import { useDocument } from '../store/document.ts';
import { attempt, dismissThoseStarting, notify } from '../store/notices.ts';
import { useRun } from '../store/run.ts';
import { errand } from './errand.ts';

/** Long enough for any browser to have begun the download. */
const LINK_LIFE_MS = 60_000;
const LONGEST_STEM = 60;

function fileStem(title = ''): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['study'];
  return words.join('-').slice(0, LONGEST_STEM);
}

function download(content: BlobPart, name: string): void {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFE_MS);
}

export async function saveToFile(): Promise<void> {
  const { study, files } = useDocument.getState();
  await attempt('Could not save.', async () =>
    download(await saveStudy(study, files), `${fileStem(study.title)}.json`),
  );
}

/** Writes the frame on show, and passes on what the format could not hold. */
export async function exportMesh(format: ExportFormat): Promise<void> {
  const { shown } = useRun.getState();
  const name = fileStem(useDocument.getState().study.title) + EXPORT_FORMATS[format].extension;
  if (!shown) return;
  await attempt('Could not export.', async () => {
    const { bytes, notes } = await errand((worker) => worker.writeMesh(format, shown.mesh, shown.fields));
    download(bytes, name);
    const invalid =
      shown.invalid.length > 0 ? [`The mesh on show has ${countText(shown.invalid.length)} invalid cells.`] : [];
    dismissThoseStarting('Exported ');
    if (notes.length + invalid.length > 0) notify('warning', [`Exported ${name}.`, ...invalid, ...notes].join('\n'));
  });
}
