import { inputFault } from '../../kernel/base/fault.ts';
import { compileFormula } from '../../kernel/math/expression/compile.ts';
import type { Point } from '../../kernel/math/plane.ts';
import type { Backdrop } from '../../study/backdrop.ts';
import { renamedAround } from '../files/readStudy.ts';
import { numberOfText } from '../forms/numberText.ts';
import { roundedPoint, stepFor, tidy } from '../rounding.ts';
import { useOutlines } from '../sketch/outlines.ts';
import { chooseTool } from '../sketch/sketch.ts';
import { editStudy, useDocument } from '../store/document.ts';
import { attempt } from '../store/notices.ts';
import { selectShapes } from '../store/selection.ts';
import { setRaised, useCamera } from '../viewport/camera.ts';
import { useArranging } from './state.ts';

const MOST_MEGABYTES = 16;
/** Of the viewport, each way: what a new image fills at most. */
const FILLED_SHARE = 0.7;
const FIRST_OPACITY = 0.5;

/** The page's security policy admits no image by address, so it is decoded from its bytes. */
export async function decodeImage(bytes: Uint8Array, file: string): Promise<ImageBitmap> {
  try {
    return await createImageBitmap(new Blob([bytes.slice()]));
  } catch {
    throw inputFault('This is no image that the browser can read.', { file }, 'Give a PNG, JPEG, WebP, GIF or BMP.');
  }
}

/** Lays an image in the middle of the view, in place of any that was there. */
export async function addBackdrop(file: File): Promise<void> {
  if (file.size > MOST_MEGABYTES * 2 ** 20)
    throw inputFault(`An image may have ${MOST_MEGABYTES} MB at most.`, { file: file.name });
  const bytes = new Uint8Array(await file.arrayBuffer());
  const image = await decodeImage(bytes, file.name);
  const aspect = image.width / image.height;
  image.close();
  setRaised(false);
  const { center, scale, ...size } = useCamera.getState().view;
  const width = Number(((FILLED_SHARE * Math.min(size.width, size.height * aspect)) / scale || 1).toPrecision(2));
  const [x, y] = roundedPoint([center[0] - width / 2, center[1] - width / aspect / 2], stepFor(1 / scale));
  const { files } = useDocument.getState();
  const added = renamedAround(new Map([[file.name, bytes]]), files);
  const [path] = added.keys();
  editStudy(
    (draft) => (draft.backdrop = { path, corner: [x, y], width, opacity: FIRST_OPACITY }),
    new Map([...files, ...added]),
  );
  chooseTool('select');
  selectShapes([]);
  useArranging.setState({ backdropChosen: true });
}

export async function chooseBackdrop(): Promise<void> {
  const file = await new Promise<File | undefined>((resolve) => {
    const accept = 'image/png,image/jpeg,image/webp,image/gif,image/bmp';
    const input = Object.assign(document.createElement('input'), { type: 'file', accept });
    input.onchange = input.oncancel = () => resolve(input.files?.[0]);
    input.click();
  });
  if (file) await addBackdrop(file);
}

export function changeBackdrop(change: Partial<Backdrop>): void {
  editStudy(({ backdrop }) => {
    if (!backdrop) return;
    Object.assign(backdrop, change);
    if (!backdrop.locked) delete backdrop.locked;
  });
}

/** Scales the image about a point, as when a length measured on it is given its true value. */
export function scaleBackdrop(still: Point, factor: number): void {
  const { corner, width } = useDocument.getState().study.backdrop!;
  const moved = (axis: number): number => tidy(still[axis] + factor * (corner[axis] - still[axis]));
  changeBackdrop({ corner: [moved(0), moved(1)], width: tidy(factor * width) });
}

/** Passes on the length that a text comes to, or says that it is none. */
export function withTypedLength(text: string, work: (length: number) => void): void {
  void attempt('Could not scale the image.', async () => {
    const length = compileFormula(numberOfText(text) ?? 0, useOutlines.getState().parameters, {}).constant;
    if (!length || length < 0 || !Number.isFinite(length)) throw inputFault('Give a length above 0.');
    work(length);
  });
}
