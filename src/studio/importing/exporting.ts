import { DRAWING_FORMATS, type DrawingFormat } from '../../formats/drawing/table.ts';
import { inputFault } from '../../kernel/base/fault.ts';
import { fileStem } from '../../study/fileStem.ts';
import { errand } from '../files/errand.ts';
import { download } from '../files/saving.ts';
import { useDocument } from '../store/document.ts';
import { dismissThoseStarting, notify } from '../store/notices.ts';
import { useRun } from '../store/run.ts';

/** Writes the geometry on show, and passes on what the format could not hold. */
export async function exportDrawing(format: DrawingFormat): Promise<void> {
  const { model, shown } = useRun.getState();
  const { title, units } = useDocument.getState().study;
  const drawn = shown?.model ?? model;
  if (!drawn) throw inputFault('There is no geometry yet.');
  const { bytes, notes } = await errand((worker) => worker.writeDrawing(format, drawn, units));
  const name = fileStem(title) + DRAWING_FORMATS[format].extension;
  download(bytes, name);
  dismissThoseStarting('Exported ');
  if (notes.length > 0) notify('warning', [`Exported ${name}.`, ...notes].join('\n'));
}
