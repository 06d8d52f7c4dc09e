import { inputFault } from '../../kernel/base/fault.ts';
import { strokeOf } from '../../kernel/geometry/segments.ts';
import { evaluateNumber } from '../../kernel/math/expression/compile.ts';
import { NAME_PATTERN } from '../../kernel/math/expression/syntax.ts';
import { direction, distance, type Point } from '../../kernel/math/plane.ts';
import { resolveParameters } from '../../study/resolveStudy.ts';
import type { Study } from '../../study/schema.ts';
import { valueAt } from '../../study/valueAt.ts';
import { numberOfText, textOfNumber } from '../forms/numberText.ts';
import { twelveDigits } from '../rounding.ts';
import { parameterBehind, type DimensionPath } from '../sketch/dimensions.ts';
import type { Outline } from '../sketch/outlines.ts';
import { useDocument } from '../store/document.ts';
import { chainOf, pairOf, pointAlong, writtenAt, type Link, type Node } from './chain.ts';
import { cutAt } from './cuts.ts';
import { addParameter, setParameter } from './parameters.ts';
import { editShape, write } from './shapeEdit.ts';
import { chordOf, keepsHeading, shiftPoints, stretch } from './stretching.ts';
import { combined, type Written } from './sums.ts';

/** A number of a shape that can be typed. It need not stand in the study as such, as the length of a side does not. */
export interface Dimension {
  /** Such as “length of side 2”. A new parameter is named after its first word. */
  readonly name: string;
  readonly value: number;
  readonly written: Written;
  /** A coordinate may be zero or less. */
  readonly isSigned?: boolean;
  set(draft: Study, written: Written): void;
}

/** A dimension with its place on the shape, in the shape's own coordinates. */
export interface Label extends Dimension {
  /** What stands before its number. */
  readonly sign: '' | 'R' | 'C';
  readonly at: Point;
  /** It stands off along this line, to whichever side is outside. */
  readonly across: Point;
  /** The size of what it measures. It shows only while that is large on the screen. */
  readonly extent: number;
  readonly side?: string;
}

function given(outline: Outline, name: string, path: DimensionPath): Dimension {
  const [value, written] = [valueAt(outline.shape, path) as number, writtenAt(outline, path)];
  return { name, value, written, set: (draft, to) => write(draft, outline, path, to) };
}

function scaled<Own extends Dimension>(dimension: Own, factor: number): Own {
  if (factor === 1) return dimension;
  const { value, written } = dimension;
  return {
    ...dimension,
    value: factor * value,
    written: combined([factor, written]),
    set: (draft, to) => dimension.set(draft, combined([1 / factor, to])),
  };
}

/** A line has its length. An arc has its radius, and keeps its sweep when that is typed, so that a round end stays tangent. */
function sideLabel(outline: Outline, side: Link): Label | undefined {
  const { from, to, segment } = side;
  const extent = distance(from.at, to.at);
  if (extent === 0 || (segment.type !== 'line' && segment.type !== 'arc')) return undefined;
  const written = chordOf(outline, side);
  const chord: Label = {
    name: `length of side ${side.side}`,
    value: extent,
    written: keepsHeading(outline, side) ? written : extent,
    set: (draft, length) => stretch(draft, outline, side, length),
    sign: '',
    at: pointAlong(outline, side, 0.5),
    across: [to.at[1] - from.at[1], from.at[0] - to.at[0]],
    extent,
    side: side.side,
  };
  const curve = strokeOf(from.at, segment)?.curve;
  if (curve?.kind !== 'ellipse') return chord;
  const perChord = twelveDigits(distance([0, 0], curve.u) / extent);
  return scaled({ ...chord, name: `radius of side ${side.side}`, sign: 'R' }, perChord);
}

export function cutLabel(outline: Outline, node: Node): Label | undefined {
  const cut = cutAt(outline, node);
  if (!cut) return undefined;
  const { kind, path, middle, size } = cut;
  return {
    ...given(outline, `${kind} at ${node.name}`, path),
    sign: kind === 'fillet' ? 'R' : 'C',
    at: middle,
    across: [middle[0] - node.at[0], middle[1] - node.at[1]],
    extent: 8 * size,
  };
}

function ownLabels(outline: Outline, least: number): Label[] {
  const { shape } = outline;
  if (shape.type === 'circle') {
    const { center, radius } = shape;
    const across = direction(-45);
    const at: Point = [center[0] + radius * across[0], center[1] + radius * across[1]];
    return [{ ...given(outline, 'radius', ['radius']), sign: 'R', at, across, extent: 4 * radius }];
  }
  if (shape.type === 'ellipse')
    return shape.radii.map((radius, axis) => ({
      ...given(outline, `radius ${'xy'[axis]}`, ['radii', axis]),
      sign: 'R',
      at: [shape.center[0] - (1 - axis) * radius, shape.center[1] - axis * radius],
      across: [1 - axis, axis],
      extent: 4 * radius,
    }));
  const { nodes, loops } = chainOf(outline);
  const long = loops.flat().filter(({ from, to }) => distance(from.at, to.at) >= least);
  const sides =
    shape.type === 'rectangle'
      ? [0, 3].map((side) => ({ ...sideLabel(outline, loops[0][side])!, name: side === 0 ? 'width' : 'height' }))
      : long.map((side) => sideLabel(outline, side));
  return [...sides, ...nodes.map((node) => cutLabel(outline, node))].filter((label) => label !== undefined);
}

/** The lengths and radii of a shape as they are after its scaling, down to an extent. One that is scaled unevenly has none. */
export function labelsOf(outline: Outline, least = 0): Label[] {
  const { shape } = outline;
  const [scale, other = scale] = [shape.scale].flat().map(Math.abs);
  if (scale !== other) return [];
  if (shape.type === 'naca' && typeof shape.scale === 'number')
    return [{ ...given(outline, 'chord', ['scale']), sign: '', at: [0.5, -0.1], across: [0, -1], extent: 1 }];
  return ownLabels(outline, least)
    .filter(({ extent }) => extent >= least)
    .map((label) => scaled(label, scale));
}

/** The x and the y of a point, before the shape's placement. */
export function coordinatesOf(outline: Outline, node: Node): Dimension[] {
  return pairOf(outline, node).map((written, axis) => ({
    name: `${'xy'[axis]} of ${node.name}`,
    value: node.at[axis],
    written,
    isSigned: true,
    set(draft, to) {
      const by = combined([1, to], [-1, written]);
      shiftPoints(draft, outline, [node], axis === 0 ? [by, 0] : [0, by]);
      for (const path of node.paths[axis]) write(draft, outline, path, to);
    },
  }));
}

/** The parameter that a dimension is nothing but. */
export function parameterOf({ written }: Dimension): string | undefined {
  const name = parameterBehind(useDocument.getState().study, written);
  return name === written ? name : undefined;
}

/** As its field shows it. */
export function textOf(dimension: Dimension): string {
  const name = parameterOf(dimension);
  return name ? `${name} = ${textOfNumber(dimension.value)}` : textOfNumber(dimension.written);
}

const DEFINITION = new RegExp(String.raw`^\s*(${NAME_PATTERN})\s*=(?!=)(.*)$`, 'u');

/**
 * Takes a number, an expression, or `name = number`, which makes or sets a parameter. A number alone sets the parameter
 * that the dimension is. Returns the reason for a refusal.
 */
export function typeDimension(outline: Outline, dimension: Dimension, text: string): string | undefined {
  const [, named, rest = text] = DEFINITION.exec(text) ?? ([] as undefined[]);
  return editShape(outline, (draft) => {
    const typed = numberOfText(rest) ?? (named ? dimension.value : undefined);
    if (typed === undefined) throw inputFault('Type a number, an expression, or name = number.');
    const value = evaluateNumber(typed, resolveParameters(draft.parameters));
    if (!dimension.isSigned && !(value > 0)) throw inputFault('It must be more than 0.');
    const name = named ?? (typeof typed === 'number' ? parameterOf(dimension) : undefined);
    if (name) setParameter(draft, name, typed, dimension.isSigned ? {} : { above: 0 });
    if ((name ?? typed) !== dimension.written) dimension.set(draft, name ?? typed);
  });
}

/** Puts a new parameter, with a slider, in the place of a dimension. Returns the reason for a refusal. */
export function makeParameter(outline: Outline, dimension: Dimension): string | undefined {
  const { name, value, isSigned } = dimension;
  const [label, range] = isSigned ? [`${name[0]}1`, {}] : [name.split(' ')[0], { above: 0 }];
  const size = distance([outline.box[0], outline.box[1]], [outline.box[2], outline.box[3]]) / 4 || 1;
  return editShape(outline, (draft) =>
    dimension.set(draft, addParameter(draft, label, twelveDigits(value), range, size)),
  );
}
