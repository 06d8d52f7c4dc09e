import { expose, transfer } from 'comlink';
import type { Point } from '../src/kernel/math/plane.ts';
import { estimateCells } from '../src/kernel/sizing/estimate.ts';
import { sizeMapOf, type SizeMap } from '../src/study/controls/sizeMap.ts';
import { RunCache } from '../src/study/runCache.ts';
import type { Study } from '../src/study/schema.ts';
import type { StudyFiles } from '../src/study/storedStudy.ts';
import { fileReader } from './fileReader.ts';
import { outcomeOf } from './outcome.ts';
import { sizePictureOf, type Window } from './sizePicture.ts';

const cache = new RunCache();
let files: StudyFiles = new Map();
let map: SizeMap | undefined;

/** The size field of the open study, on a thread of its own so that it neither waits for a run nor delays one. */
const api = {
  /** Files are sent only when they have changed. */
  open(study: Study, step: number, changedFiles?: StudyFiles) {
    [files, map] = [changedFiles ?? files, undefined];
    return outcomeOf(async () => {
      map = await sizeMapOf(study, { readFile: fileReader(files), cache, step, estimates: true });
    });
  },
  picture(window: Window) {
    const picture = map && sizePictureOf(map, window);
    return picture && transfer(picture, [picture.powers.buffer, picture.stretches.buffer]);
  },
  cells: () => (map?.isIsotropic ? estimateCells(map.model, map.field) : undefined),
  probe: (point: Point) => map?.probe(point),
};

export type SizesWorker = typeof api;

expose(api);
