import { inputFault, located, type Fault } from '../../kernel/base/fault.ts';
import type { Remark } from '../../kernel/base/remark.ts';
import { counted } from '../../kernel/base/wording.ts';
import { finish } from '../../kernel/base/work.ts';
import type { Figure } from '../../kernel/geometry/figure.ts';
import { diagonal, type Box, type Point } from '../../kernel/math/plane.ts';
import { gunzip } from '../reading/archives.ts';
import { isGzip } from '../reading/signatures.ts';
import { assemble, type Assembly } from './assemble.ts';
import type { Chain, Drawing, Layer } from './drawing.ts';
import { healFor, lengthText, middleOfGap, type Gap } from './gap.ts';
import { closedOff, paintedOutline } from './paint.ts';
import { sealed } from './seam.ts';
import { DRAWING_FORMATS, type DrawingFormat } from './table.ts';
import { mapped, pointAlong, roughBox } from './traces.ts';
import { LENGTH_UNITS, unitNamed, type UnitSymbol } from './units.ts';

export interface DrawingOptions {
  /** Reads only these layers of a DXF file, or these ids and labels of an SVG file. */
  readonly layers?: readonly string[];
  /** Loose ends this near each other are joined. The default is a thousandth of the drawing's diagonal. */
  readonly heal?: number;
  /** The length unit to convert to, if the file declares one. Without it, coordinates stay as they are. */
  readonly units?: string;
}

export interface OpenedDrawing extends Omit<Assembly, 'duplicates'> {
  readonly box: Box;
  readonly layers: readonly Layer[];
  /** The unit of its coordinates, where that is known. */
  readonly units?: UnitSymbol;
  /** Whether the file says how long its unit is. */
  readonly isToScale: boolean;
  readonly heal: number;
  /** What was left out, converted and mended. Open lines and gaps are not among them. */
  readonly remarks: readonly Remark[];
}

const USUAL_HEAL = 1e-3;
/** Sizes on a page are printed with few digits. */
const SAME_UNIT = 1e-6;

const pointOn = (chain: Chain): Point => pointAlong(chain[chain.length >> 1], 0.5);

function converted(drawing: Drawing, wanted?: string): { drawing: Drawing; units?: UnitSymbol } {
  const { unit, traces, patches, notes } = drawing;
  const target = unitNamed(wanted);
  const noted = (note: string): Drawing => ({ ...drawing, notes: [...notes, note] });
  if (!unit) return { drawing };
  const units = target ?? unit.symbol ?? 'mm';
  const factor = unit.nanometres / LENGTH_UNITS[units].nanometres;
  const measure = `One unit of the drawing is ${Number(factor.toPrecision(6))} ${units}`;
  if (wanted && !target)
    return { drawing: noted(`${measure}. It is not converted, since "${wanted}" is no known unit.`) };
  if (Math.abs(factor - 1) <= SAME_UNIT) return { drawing, units };
  if (!target) return { drawing: noted(`${measure}. It is not converted, since no units are asked for.`) };
  const scaled = (chain: Chain): Chain => chain.map((trace) => mapped(trace, [factor, 0, 0, factor, 0, 0]));
  return {
    units,
    drawing: {
      ...noted(`${measure}, and it is converted.`),
      traces: scaled(traces),
      patches: patches.map((patch) => ({ ...patch, subpaths: patch.subpaths.map(scaled) })),
    },
  };
}

function remarksOn({ healed, duplicates, inner }: Assembly): Remark[] {
  const remarks: Remark[] = [];
  if (healed.length > 0) {
    const widest = healed.reduce((a, b) => (b.width > a.width ? b : a));
    const text = `Healed ${counted(healed.length, 'near miss of', 'near misses of up to')} ${lengthText(widest.width)}.`;
    remarks.push({ text, point: middleOfGap(widest) });
  }
  if (duplicates > 0)
    remarks.push({
      text: `Dropped ${counted(duplicates, 'curve that lies on another', 'curves that lie on others')}.`,
    });
  if (inner.length > 0) {
    const text = `${counted(inner.length, 'line bounds nothing, and is', 'lines bound nothing, and are')} kept as mesh edges inside the part.`;
    remarks.push({ text, point: pointOn(inner[0]) });
  }
  return remarks;
}

function opened(given: Drawing, options: DrawingOptions): OpenedDrawing {
  const { drawing, units } = converted(given, options.units);
  const { traces, patches, layers, notes } = drawing;
  const box = roughBox([...traces, ...patches.flatMap((patch) => patch.subpaths.flat())]);
  if (!(diagonal(box) > 0 && diagonal(box) < Infinity))
    throw inputFault('The drawing has no lines or curves.', {}, notes.join(' ') || undefined);
  const heal = options.heal ?? USUAL_HEAL * diagonal(box);
  let assembly = assemble(traces, box, heal);
  if (patches.length > 0) {
    const healed = [...assembly.healed];
    const closed = patches.map((patch) => ({
      ...patch,
      subpaths: patch.subpaths.map((chain) => sealed(closedOff(chain), heal, healed)),
    }));
    const { loops, inner } = assemble(paintedOutline(closed, assembly.loops), box, 0);
    // Beside filled areas, an open line is decoration.
    assembly = { ...assembly, loops, inner: [...inner, ...assembly.inner], healed, gaps: [] };
  }
  const remarks = [...notes.map((text) => ({ text })), ...remarksOn(assembly)];
  return { ...assembly, box, layers, units, isToScale: given.unit !== undefined, heal, remarks };
}

/** Reads a drawing, and chains its curves into outlines. A fault names the file. */
export async function openDrawing(
  format: DrawingFormat,
  bytes: Uint8Array,
  file: string,
  options: DrawingOptions = {},
): Promise<OpenedDrawing> {
  const read = await DRAWING_FORMATS[format].reader();
  try {
    return opened(read(isGzip(bytes) ? finish(gunzip(bytes)) : bytes, options.layers), options);
  } catch (error) {
    throw located(error, { file });
  }
}

/** Its path is that of the option that would mend it. */
function gapFault(gaps: readonly Gap[]): Fault {
  const [widest] = gaps;
  const which = gaps.length > 1 ? `, the widest of ${gaps.length}` : '';
  return inputFault(
    `An outline has a gap of ${lengthText(widest.width)} here${which}.`,
    { path: ['heal'], point: middleOfGap(widest) },
    `Set "heal" to ${healFor(widest)} to close it, or "skipOpen" to leave open outlines out.`,
  );
}

/** The whole drawing as one shape, whose sides are its layers. A gap is a fault, since a hole or a part would be missing. */
export function figureOfDrawing({ loops, inner, open, gaps, remarks }: OpenedDrawing, skipsOpen = false): Figure {
  if (gaps.length > 0 && (!skipsOpen || loops.length === 0)) throw gapFault(gaps);
  const strays = open.slice(0, 1).map((chain) => ({
    text: `Left out ${counted(open.length, 'open line, which bounds', 'open lines, which bound')} nothing.`,
    point: gaps.length > 0 ? middleOfGap(gaps[0]) : pointOn(chain),
  }));
  return {
    strokes: [...loops.flat(), ...inner.flat().map((trace) => ({ ...trace, isInner: true }))],
    fill: { rule: 'even-odd' },
    remarks: [...remarks, ...strays],
  };
}
