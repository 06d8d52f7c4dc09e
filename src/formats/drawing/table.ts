import { foreignFormatOf } from '../foreign.ts';
import { headOf, isDxf, isGzip, isSvg, type Head } from '../reading/signatures.ts';
import type { DrawingReader, DrawingWriter } from './drawing.ts';

interface DrawingFormatRow {
  readonly label: string;
  /** With its dot. It decides only where the content fits no format, so that the likely reader can name the fault. */
  readonly extension: string;
  readonly recognises: (head: Head) => boolean;
  readonly reader: () => Promise<DrawingReader>;
  readonly writer: () => Promise<DrawingWriter>;
}

export const DRAWING_FORMATS = {
  dxf: {
    label: 'DXF',
    extension: '.dxf',
    recognises: isDxf,
    reader: async () => (await import('../dxf/read.ts')).readDxf,
    writer: async () => (await import('../dxf/write.ts')).writeDxf,
  },
  svg: {
    label: 'SVG',
    extension: '.svg',
    recognises: isSvg,
    reader: async () => (await import('../svg/read.ts')).readSvg,
    writer: async () => (await import('../svg/write.ts')).writeSvg,
  },
} as const satisfies Record<string, DrawingFormatRow>;

export type DrawingFormat = keyof typeof DRAWING_FORMATS;

export const DRAWING_FORMAT_NAMES = Object.keys(DRAWING_FORMATS) as DrawingFormat[];

export const isDrawingFormat = (name: string): name is DrawingFormat => Object.hasOwn(DRAWING_FORMATS, name);

/** The format of a drawing, by its content, or by its name where the content is gzipped or of no known kind. */
export function drawingFormatOf(bytes: Uint8Array, fileName: string): DrawingFormat | undefined {
  const head = headOf(bytes, fileName);
  const recognised = DRAWING_FORMAT_NAMES.find((format) => DRAWING_FORMATS[format].recognises(head));
  const named = DRAWING_FORMAT_NAMES.find((format) => head.fileName.endsWith(DRAWING_FORMATS[format].extension));
  if (isGzip(bytes)) return head.fileName.endsWith('.svgz') ? 'svg' : named;
  return recognised ?? (named && head.text.trim() && !foreignFormatOf(bytes) ? named : undefined);
}
