import { inputFault, located, type Fault } from '../kernel/base/fault.ts';
import type { Figure } from '../kernel/geometry/figure.ts';
import { isAirfoil, readAirfoilPoints } from './airfoil/layouts.ts';
import { airfoilSection } from './airfoil/section.ts';
import type { DrawingOptions } from './drawing/open.ts';
import { DRAWING_FORMATS, drawingFormatOf } from './drawing/table.ts';
import { foreignFormatOf } from './foreign.ts';
import type { OutlineSource, ReadCompanion } from './outlineSource.ts';
import { isPoly, readPoly } from './poly.ts';
import { rowsOf } from './rows.ts';
import { decodeText } from './text.ts';

interface OutlineFormat {
  readonly label: string;
  /** Decides only where the content fits no format, so that the likely reader can name the line at fault. */
  readonly extension: string;
  recognises(source: OutlineSource): boolean;
  read(source: OutlineSource): Figure | Promise<Figure>;
}

/** The first that recognises a file reads it. */
const OUTLINE_FORMATS: readonly OutlineFormat[] = [
  { label: 'Triangle', extension: '.poly', recognises: isPoly, read: readPoly },
  {
    label: 'airfoil',
    extension: '.dat',
    recognises: isAirfoil,
    read: ({ rows }) => airfoilSection(readAirfoilPoints(rows)),
  },
];

/** About a million points, far more than any outline has. */
const MOST_MEGABYTES = 64;

const KNOWN = [
  ...Object.values(DRAWING_FORMATS).map(({ label }) => label),
  ...OUTLINE_FORMATS.map(({ label, extension }) => `${label} ${extension}`),
];
export const ADVICE = `Outlines are read from ${KNOWN.slice(0, -1).join(', ')} and ${KNOWN.at(-1)} files.`;

export interface OutlineOptions extends DrawingOptions {
  /** Leaves out the outlines of a drawing that have a gap, which are otherwise a fault. */
  readonly skipOpen?: boolean;
}

export function foreignFault(foreign: string): Fault {
  const advice = foreign.includes('DWG') ? 'Save it as DXF in the program that made it.' : ADVICE;
  return inputFault(`This is ${foreign}, which this version does not read as an outline.`, {}, advice);
}

function read(bytes: Uint8Array, fileName: string, readCompanion: ReadCompanion): Figure | Promise<Figure> {
  const foreign = foreignFormatOf(bytes);
  if (foreign) throw foreignFault(foreign);
  if (bytes.length > MOST_MEGABYTES * 2 ** 20) throw inputFault(`An outline may have ${MOST_MEGABYTES} MB at most.`);
  const source = { fileName, rows: rowsOf(decodeText(bytes)), readCompanion };
  if (source.rows.length === 0) throw inputFault('The file is empty, or holds only comments.');
  const format =
    OUTLINE_FORMATS.find((row) => row.recognises(source)) ??
    OUTLINE_FORMATS.find((row) => fileName.toLowerCase().endsWith(row.extension));
  if (!format) throw inputFault('This is no outline in a known format.', {}, ADVICE);
  return format.read(source);
}

/** Reads an outline in any known format, recognised by its content. A fault names the file. */
export async function readOutline(
  bytes: Uint8Array,
  fileName: string,
  readCompanion: ReadCompanion,
  options: OutlineOptions = {},
): Promise<Figure> {
  try {
    const format = drawingFormatOf(bytes, fileName);
    if (!format) {
      if (options.layers) throw inputFault('Only DXF and SVG files have layers.', { path: ['layers'] });
      return await read(bytes, fileName, readCompanion);
    }
    const { figureOfDrawing, openDrawing } = await import('./drawing/open.ts');
    return figureOfDrawing(await openDrawing(format, bytes, fileName, options), options.skipOpen);
  } catch (error) {
    throw located(error, { file: fileName });
  }
}
