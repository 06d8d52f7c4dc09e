import type { Layer } from '../../formats/drawing/drawing.ts';
import type { Gap } from '../../formats/drawing/gap.ts';
import { openDrawing, type DrawingOptions } from '../../formats/drawing/open.ts';
import { drawingFormatOf } from '../../formats/drawing/table.ts';
import { foreignFormatOf } from '../../formats/foreign.ts';
import { foreignFault } from '../../formats/outlines.ts';
import { inputFault, located } from '../../kernel/base/fault.ts';
import type { Remark } from '../../kernel/base/remark.ts';
import { counted } from '../../kernel/base/wording.ts';
import type { Box } from '../../kernel/math/plane.ts';
import { STUDY_VERSION, type Study } from '../schema.ts';
import { shapesOf, type ShapeOptions } from './shapes.ts';

export interface ImportedDrawing {
  /** Meshes the drawing, whose outlines are shapes of its own. It needs the file no more. */
  readonly study: Study;
  /** The breaks in outlines that were too wide to heal, the widest first. Those outlines are in a guide, and bound nothing. */
  readonly gaps: readonly Gap[];
  /** What was left out, converted and mended. */
  readonly notes: readonly Remark[];
  readonly layers: readonly Layer[];
  /** How many closed outlines it has, and how many curves in all. */
  readonly outlines: number;
  readonly curves: number;
  /** Its bounds. A spline may bulge a little beyond it. */
  readonly box: Box;
  /** The tolerance that was used. */
  readonly heal: number;
  /** Whether the file says how long its unit is, so that it can be converted. */
  readonly isToScale: boolean;
}

export async function importDrawing(
  bytes: Uint8Array,
  file: string,
  options: DrawingOptions & ShapeOptions,
): Promise<ImportedDrawing> {
  const format = drawingFormatOf(bytes, file);
  if (!format) {
    const foreign = foreignFormatOf(bytes);
    throw located(
      foreign
        ? foreignFault(foreign)
        : inputFault(bytes.length > 0 ? 'This is neither a DXF nor an SVG file.' : 'The file is empty.'),
      { file },
    );
  }
  const drawing = await openDrawing(format, bytes, file, options);
  const { loops, inner, open, gaps, layers, box, heal, isToScale, remarks } = drawing;
  const { geometry, groups } = shapesOf(drawing, options);
  const units = options.units ?? drawing.units;
  const guide = `${counted(open.length, 'open line bounds nothing, and is', 'open lines bound nothing, and are')} in the guide "${geometry.at(-1)?.name}".`;
  return {
    study: {
      version: STUDY_VERSION,
      title: file.replace(/^.*[/\\]|\.[^.]*$/g, ''),
      ...(units && { units }),
      geometry,
      ...(Object.keys(groups).length > 0 && { groups }),
      steps: [{ type: 'mesh' }],
    },
    notes: open.length > 0 ? [...remarks, { text: guide }] : remarks,
    outlines: loops.length,
    curves: [loops, inner, open].flat(2).length,
    gaps,
    layers,
    box,
    heal,
    isToScale,
  };
}
