import { inputFault } from '../../kernel/base/fault.ts';
import { evaluateNumber } from '../../kernel/math/expression/compile.ts';
import { direction, distance, type Point } from '../../kernel/math/plane.ts';
import { numberOfText } from '../forms/numberText.ts';
import { useOutlines } from '../sketch/outlines.ts';
import type { Placed } from '../sketch/tools/tool.ts';
import { combined, cutOutsideBrackets, type Pair, type Written } from './sums.ts';

export function valueOf(written: Written): number {
  return evaluateNumber(written, useOutlines.getState().parameters);
}

export const placedAt = (at: Point): Placed => ({ at, written: [...at] });

export interface Typed extends Placed {
  /** The distance from the last point, where that is what was typed. */
  readonly length?: Written;
}

const FORMS = 'Type x, y for a point, @dx, dy for a step, length<angle, or a length alone.';

function polarStep(length: Written, degrees: Written): Pair {
  const [x, y] =
    typeof degrees === 'number'
      ? direction(degrees).map((part) => combined([part, length]))
      : ['cos', 'sin'].map((name) => `(${length}) * ${name}((${degrees}) * pi / 180)`);
  return [x, y];
}

/** Reads `x, y`, `@dx, dy`, `length<angle`, or a length toward a point. Expressions stay expressions. */
export function typedPoint(text: string, last: Placed | undefined, toward?: Point): Typed {
  const isStep = text.trim().startsWith('@');
  const pieces = cutOutsideBrackets(text.trim().replace(/^@/, ''), (token) => /^[,;<]$/.test(token));
  const isPolar = pieces.at(1)?.startsWith('<');
  const numbers = pieces.flatMap(
    (piece, i) => numberOfText(piece.slice(Math.min(i, 1)), isPolar ? 'degrees' : undefined) ?? [],
  );
  if (numbers.length !== pieces.length || numbers.length > 2) throw inputFault(FORMS);
  numbers.forEach(valueOf);
  const [first, second] = numbers;
  const placed = (written: Pair): Placed => ({ written, at: [valueOf(written[0]), valueOf(written[1])] });
  const stepped = (by: Pair): Placed => {
    const [x, y] = last?.written ?? [0, 0];
    return placed([combined([1, x], [1, by[0]]), combined([1, y], [1, by[1]])]);
  };
  if (isPolar) return { ...stepped(polarStep(first, second)), length: first };
  if (numbers.length === 2) return isStep ? stepped([first, second]) : placed([first, second]);
  if (!last) throw inputFault('A length needs a point to start from. Type x, y.');
  const away = toward ? distance(last.at, toward) : 0;
  const [x, y] = toward && away > 0 ? [0, 1].map((axis) => (toward[axis] - last.at[axis]) / away) : [1, 0];
  return { ...stepped([combined([x, first]), combined([y, first])]), length: first };
}
