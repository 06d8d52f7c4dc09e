import type { Subject } from '../../../workers/scene/requests.ts';
import { runFault } from '../../kernel/base/fault.ts';
import { fileStem } from '../../study/fileStem.ts';
import { download } from '../files/saving.ts';
import { askWorker } from '../run/workerLink.ts';
import { drawnCanvases } from '../scene/mountScene.ts';
import { useSight } from '../scene/sight.ts';
import { useWishes } from '../scene/wishes.ts';
import { useDocument } from '../store/document.ts';
import { useRun } from '../store/run.ts';
import { useSelection } from '../store/selection.ts';
import { measureOn } from '../viewport/quality.ts';
import { drawLegend } from './legendPicture.ts';

/** Of a picture, for each pixel of the viewport. */
const PIXEL_RATIO = 2;

async function picture(): Promise<Blob> {
  const layers = drawnCanvases(PIXEL_RATIO);
  if (layers.length === 0) throw runFault('There is no picture without WebGL 2.');
  const { width, height } = layers[0];
  const style = getComputedStyle(layers[0]);
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const pen = canvas.getContext('2d')!;
  pen.fillStyle = style.getPropertyValue('--canvas');
  pen.fillRect(0, 0, width, height);
  for (const layer of layers) pen.drawImage(layer, 0, 0);
  pen.scale(PIXEL_RATIO, PIXEL_RATIO);
  drawLegend(pen, useSight.getState(), height / PIXEL_RATIO, style);
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw runFault('The browser could not make the picture.');
  return blob;
}

function report({ id, inspection }: Subject, name: string): Promise<Blob> {
  const { frames, shown } = useRun.getState();
  const notes = frames.slice(0, frames.indexOf(shown!) + 1).flatMap((frame) => frame.notes.map(({ text }) => text));
  const { preset = inspection.preset } = useWishes.getState();
  return askWorker('report', id, { name, preset, notes, measure: measureOn(shown, useSelection.getState().measure) });
}

function drawing({ id }: Subject, title: string): Promise<Blob> {
  const { source, paint } = useSight.getState();
  if (!source || !paint) return askWorker('svg', id, title);
  const colours = paint.bright === 'high' ? paint.map : paint.map.toReversed();
  return askWorker('svg', id, title, {
    source,
    colours,
    label: paint.title,
    range: [paint.scale.low, paint.scale.high],
  });
}

const DOCUMENTS = {
  report: { ending: '-report.html', make: report },
  png: { ending: '.png', make: picture },
  svg: { ending: '.svg', make: drawing },
  csv: { ending: '-measures.csv', make: ({ id }: Subject) => askWorker('csv', id) },
};

export async function exportDocument(kind: keyof typeof DOCUMENTS): Promise<void> {
  const { subject } = useSight.getState();
  const { title = 'Mesh' } = useDocument.getState().study;
  const { ending, make } = DOCUMENTS[kind];
  if (subject) download(await make(subject, title), fileStem(title) + ending);
}
