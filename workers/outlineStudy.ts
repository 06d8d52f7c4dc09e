import { readOutline } from '../src/formats/outlines.ts';
import { pointAt } from '../src/kernel/geometry/curve.ts';
import type { Figure } from '../src/kernel/geometry/figure.ts';
import { boxAround } from '../src/kernel/math/plane.ts';
import { STUDY_VERSION, type Study } from '../src/study/schema.ts';
import type { StudyFiles } from '../src/study/storedStudy.ts';
import { fileReader } from './fileReader.ts';

const SAMPLES_PER_STROKE = 32;

/** The flow through a wind tunnel, as a stream function whose contours are streamlines. */
function tunnelStudy(path: string, { strokes }: Figure): Omit<Study, 'version'> {
  const samples = strokes.flatMap(({ curve, from, to }) =>
    Array.from({ length: SAMPLES_PER_STROKE + 1 }, (_, i) =>
      pointAt(curve, from + ((to - from) * i) / SAMPLES_PER_STROKE),
    ),
  );
  const [minX, minY, maxX, maxY] = boxAround(samples.flat());
  const chord = Number(Math.max(maxX - minX, maxY - minY).toPrecision(2));
  const round = (value: number): number => Number(((Math.round((100 * value) / chord) * chord) / 100).toPrecision(12));
  const [x, y] = [round((minX + maxX) / 2), round((minY + maxY) / 2)];
  return {
    description: 'Potential flow, with no Kutta condition. u is the stream function, so its contours are streamlines.',
    parameters: { angle: { value: 5, min: -20, max: 20 } },
    geometry: [
      {
        name: 'tunnel',
        type: 'rectangle',
        from: [round(x - 1.2 * chord), round(y - 0.8 * chord)],
        to: [round(x + 1.2 * chord), round(y + 0.8 * chord)],
      },
      { name: 'airfoil', type: 'file', path, mode: 'subtract', rotate: '-angle', about: [x, y] },
    ],
    physics: {
      type: 'poisson',
      order: 2,
      conditions: [
        { on: 'tunnel', value: 'y' },
        { on: 'airfoil', value: y },
      ],
    },
    steps: [{ type: 'mesh' }, { type: 'adapt', tolerance: 0.0005 }],
  };
}

function plateStudy(path: string): Omit<Study, 'version'> {
  return {
    description: 'An even source inside the outline, with u held at 0 on the whole boundary.',
    geometry: [{ name: 'outline', type: 'file', path }],
    physics: { type: 'poisson', order: 2, source: 1, conditions: [{ on: '*', value: 0 }] },
    steps: [{ type: 'mesh' }, { type: 'adapt', tolerance: 0.01, maxDofs: 200_000 }],
  };
}

/** A problem worth solving on an outline that comes without one. Rejects if the file cannot be read. */
export async function studyForOutline(path: string, files: StudyFiles): Promise<Study> {
  const read = fileReader(files);
  const figure = await readOutline(read(path), path, read);
  const isAirfoil = figure.strokes.some((stroke) => stroke.side === 'upper');
  const title = path.replace(/\.[^.]*$/, '');
  return { version: STUDY_VERSION, title, ...(isAirfoil ? tunnelStudy(path, figure) : plateStudy(path)) };
}
