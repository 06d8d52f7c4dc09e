import { drawingFormatOf } from '../formats/drawing/table.ts';
import { LENGTH_UNITS, unitNamed } from '../formats/drawing/units.ts';
import type { OutlineOptions } from '../formats/outlines.ts';
import { inputFault, type FaultReport } from '../kernel/base/fault.ts';
import type { Arguments, Option } from './command.ts';
import type { Input } from './input.ts';

export const DRAWING_OPTIONS = {
  layer: {
    value: 'NAME',
    repeats: true,
    help: 'For a drawing: a DXF layer or an SVG id to read, in place of all that show.',
  },
  heal: {
    value: 'D',
    help: 'For a drawing: joins loose ends this near each other. The default is a thousandth of its size.',
  },
  'skip-open': { help: 'For a drawing: leaves out the outlines that have a gap, which are otherwise a fault.' },
  units: {
    value: 'UNIT',
    help: 'For a drawing: converts it to this unit of length, if it declares its own.',
    choices: () => Object.keys(LENGTH_UNITS),
  },
} as const satisfies Record<string, Option>;

export function refuseDrawingOptions({ options }: Arguments, file: string): void {
  const name = Object.keys(DRAWING_OPTIONS).find((own) => options.has(own));
  if (name) throw inputFault(`--${name} is for a DXF or an SVG file, and this is none.`, { file });
}

export function drawingOptions({ options }: Arguments): OutlineOptions {
  const [heal, units] = ['heal', 'units'].map((name) => options.get(name)?.[0]);
  if (heal !== undefined && !(Number(heal) >= 0 && Number(heal) < Infinity))
    throw inputFault(`--heal must be a number, 0 or more, but it is "${heal}".`);
  if (units !== undefined && !unitNamed(units))
    throw inputFault(`"${units}" is no known unit.`, {}, `Give one of ${Object.keys(LENGTH_UNITS).join(', ')}.`);
  return {
    layers: options.get('layer'),
    heal: heal === undefined ? undefined : Number(heal),
    skipOpen: options.has('skip-open') || undefined,
    units: unitNamed(units),
  };
}

/** The bytes of an input that is a drawing. */
export async function drawingIn({ isOutline, study, readFile }: Input): Promise<Uint8Array | undefined> {
  const shape = isOutline ? study.geometry?.[0] : undefined;
  if (shape?.type !== 'file') return undefined;
  const bytes = await readFile(shape.path);
  return drawingFormatOf(bytes, shape.path) && bytes;
}

/** Hands the options to the shape that stands for a drawing. */
export async function withDrawingOptions(input: Input, given: Arguments): Promise<Input> {
  if (!Object.keys(DRAWING_OPTIONS).some((name) => given.options.has(name))) return input;
  if (!(await drawingIn(input))) refuseDrawingOptions(given, input.name);
  const { layers, units, ...rest } = drawingOptions(given);
  const geometry = input.study.geometry!.map((shape) => ({ ...shape, ...rest, layers: layers && [...layers] }));
  return { ...input, study: { ...input.study, units, geometry } };
}

/** The keys of a `file` shape that some advice names, as the options that stand for them. */
export function inOptionsTerms(fault: FaultReport): FaultReport {
  if (fault.place.path?.at(-1) !== 'heal') return fault;
  return {
    ...fault,
    advice: fault.advice?.replace('Set "heal" to', 'Give --heal').replace('"skipOpen"', '--skip-open'),
  };
}
