import { inputFault } from '../base/fault.ts';
import { boxAround, type Box } from '../math/plane.ts';
import type { Area } from './areas.ts';
import type { Cause } from './cause.ts';
import { placeOfKey, type DistanceControl, type SizeFormula } from './sizeControl.ts';
import { SourceTree, type Source } from './sources.ts';

/** Asks for sizes over an area, as a source does along a line. */
export interface Zone {
  /** It asks for nothing outside this. */
  readonly box: Box;
  /** Nor for less than this anywhere. */
  readonly least: number;
  readonly cause: Cause;
  /** The size at a point within the box, or any other that is `cap` or more. */
  sizeAt(x: number, y: number, cap: number): number;
  /** Whether the size at a point has only grown from what was asked elsewhere. */
  isGrownAt(x: number, y: number): boolean;
}

/** The sources along its outline take over from it outside. */
export function areaZone(area: Area, size: SizeFormula, cause: Cause): Zone {
  const sizeAt = (x: number, y: number): number => {
    const asked = area.contains(x, y) ? size.at(x, y) : Infinity;
    // A formula need not make sense outside the domain, where a mesher may probe.
    return asked > 0 ? asked : Infinity;
  };
  return { box: area.box, least: size.constant ?? 0, cause, sizeAt, isGrownAt: () => false };
}

/** How far the ramp of sizes reaches beyond the near distance, and how steep it is asked to be. */
function rampOf(control: DistanceControl): { width: number; rate: number } {
  const { size, distance, farSize, farDistance } = control;
  if (size.constant === undefined)
    throw inputFault('A near size cannot vary with x and y.', size.place, 'Give a number, or use a size on a side.');
  if (farSize === undefined && farDistance === undefined) return { width: 0, rate: 0 };
  if (farSize === undefined || farDistance === undefined) {
    const [given, missing] = farSize === undefined ? ['farDistance', 'farSize'] : ['farSize', 'farDistance'];
    throw inputFault(`This needs "${missing}" beside it.`, placeOfKey(control, given), 'Give both, or neither.');
  }
  const refuse = (key: string, rule: string, value: number): never => {
    throw inputFault(`This must be ${rule}, but it is ${value}.`, placeOfKey(control, key));
  };
  if (farSize < size.constant) refuse('farSize', `at least the near size, ${size.constant}`, farSize);
  if (farDistance <= distance) refuse('farDistance', `more than the near distance, ${distance}`, farDistance);
  return { width: farDistance - distance, rate: (farSize - size.constant) / (farDistance - distance) };
}

/** The near size out to its distance from some lines, then a ramp to the far size, and nowhere steeper than the slope. */
export function distanceZone(
  lines: readonly Source[],
  control: DistanceControl,
  { factor, slope, largest }: { readonly factor: number; readonly slope: number; readonly largest: number },
  cause: Cause,
): Zone {
  const { width, rate: asked } = rampOf(control);
  const [least, near, rate] = [factor * control.size.constant!, control.distance, Math.min(slope, factor * asked)];
  const top = least + rate * width;
  // Sources of no size, from which the size grows at a slope of 1, give the distance.
  const tree = new SourceTree(
    lines.map(({ a, b }) => ({ a, b, sizeA: 0, sizeB: 0 })),
    1,
  );
  const reachOf = (size: number): number =>
    size >= top ? near + width + (size - top) / slope : near + (size - least) / rate;
  const [left, bottom, right, above] = boxAround(lines.flatMap(({ a, b }) => [...a, ...b]));
  const margin = reachOf(Math.max(least, largest));
  return {
    box: [left - margin, bottom - margin, right + margin, above + margin],
    least,
    cause,
    sizeAt(x, y, cap) {
      // The tree passes over what is within 1 % of the limit that it is given.
      const beyond = tree.sizeAt(x, y, 1.02 * reachOf(cap)) - near;
      return beyond <= width ? least + rate * Math.max(0, beyond) : top + slope * (beyond - width);
    },
    isGrownAt: (x, y) => tree.sizeAt(x, y, Infinity) > near + (rate < factor * asked ? 0 : width),
  };
}
