import { inputFault, located } from '../kernel/base/fault.ts';
import type { Figure } from '../kernel/geometry/figure.ts';
import { isAirfoil, readAirfoilPoints } from './airfoil/layouts.ts';
import { airfoilSection } from './airfoil/section.ts';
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
export const OUTLINE_FORMATS: readonly OutlineFormat[] = [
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

const KNOWN = OUTLINE_FORMATS.map(({ label, extension }) => `${label} ${extension}`).join(' and ');
export const ADVICE = `Outlines are read from ${KNOWN} files.`;

function read(bytes: Uint8Array, fileName: string, readCompanion: ReadCompanion): Figure | Promise<Figure> {
  const foreign = foreignFormatOf(bytes);
  if (foreign) throw inputFault(`This is ${foreign}, which this version does not read as an outline.`, {}, ADVICE);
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
export async function readOutline(bytes: Uint8Array, fileName: string, readCompanion: ReadCompanion): Promise<Figure> {
  try {
    return await read(bytes, fileName, readCompanion);
  } catch (error) {
    throw located(error, { file: fileName });
  }
}
