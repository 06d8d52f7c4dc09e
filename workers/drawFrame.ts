import type { DrawnFrame } from './drawnFrame.ts';
import { pictureOf } from './picture.ts';
import { statisticsOf } from './statistics.ts';

/** Prepares a frame for the page. The run and its cache go on using their arrays, so only a copy may be transferred. */
export function drawFrame(frame: Omit<DrawnFrame, 'picture' | 'statistics'>): DrawnFrame {
  const copy = structuredClone(frame);
  return { ...copy, picture: pictureOf(copy), statistics: statisticsOf(copy.mesh) };
}
