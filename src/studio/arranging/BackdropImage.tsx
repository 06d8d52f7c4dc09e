import { useEffect, useLayoutEffect, useRef, useState } from 'react';
import type { Backdrop } from '../../study/backdrop.ts';
import { useDocument } from '../store/document.ts';
import { attempt, notify } from '../store/notices.ts';
import { useCamera } from '../viewport/camera.ts';
import { toPixel } from '../viewport/view.ts';
import { decodeImage } from './backdropEdits.ts';
import { useArranging } from './state.ts';

function useImage(path: string): ImageBitmap | undefined {
  const bytes = useDocument(({ files }) => files.get(path));
  const [decoded, setDecoded] = useState<{ bytes: Uint8Array; image: ImageBitmap }>();
  useEffect(() => {
    if (!bytes) return notify('warning', `The image “${path}” did not come with the study. Drop it on the page.`);
    let isWanted = true;
    void attempt('Could not show the image.', async () => {
      const image = await decodeImage(bytes, path);
      if (!isWanted) return;
      setDecoded({ bytes, image });
      useArranging.setState({ backdropAspect: image.width / image.height });
    });
    return () => {
      isWanted = false;
      useArranging.setState({ backdropAspect: undefined });
    };
  }, [bytes, path]);
  return decoded?.bytes === bytes ? decoded?.image : undefined;
}

function Picture({ backdrop: { path, corner, width, opacity } }: { readonly backdrop: Backdrop }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const view = useCamera((state) => state.view);
  const image = useImage(path);
  useLayoutEffect(() => {
    const context = canvas.current!.getContext('2d')!;
    context.reset();
    if (!image || view.tilt > 0) return;
    const [left, bottom] = toPixel(view, corner);
    const [across, down] = [image.width, image.height].map((size) => (width * view.scale * size) / image.width);
    context.scale(devicePixelRatio, devicePixelRatio);
    context.drawImage(image, left, bottom - down, across, down);
  }, [image, view, corner, width]);
  return (
    <canvas
      ref={canvas}
      className="viewport-layer"
      data-backdrop={image && path}
      width={Math.round(view.width * devicePixelRatio)}
      height={Math.round(view.height * devicePixelRatio)}
      style={{ opacity }}
    />
  );
}

/** The image to trace over. It lies over the mesh, which would hide it as soon as an outline is closed. */
export function BackdropImage() {
  const backdrop = useDocument(({ study }) => study.backdrop);
  return backdrop && <Picture backdrop={backdrop} />;
}
