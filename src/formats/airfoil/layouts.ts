import { inputFault } from '../../kernel/base/fault.ts';
import { boxAround, diagonal, distance, type Point } from '../../kernel/math/plane.ts';
import type { OutlineSource } from '../outlineSource.ts';
import { isNumber, leadingNumbers, numberAt, type Row } from '../rows.ts';
import { quoted } from '../text.ts';

/** Ends further apart than this share of the section's size are no blunt edge: a part of the outline is missing. */
const WIDEST_BASE = 0.5;
/** Two surfaces start together, and end together, to within this share of the section's size. */
const SURFACES_APART = 0.25;
/** MSES parts the elements of a wing by this number, written twice. */
const NEXT_ELEMENT = 999;

const sizeOf = (points: readonly Point[]): number => diagonal(boxAround(points.flat()));

/** A third column is a constant z, as CAD programs want it. */
const holdsPoint = (row: Row): boolean => [2, 3].includes(leadingNumbers(row).length);

/** What is left of a damaged point. A title may hold a number, as "2412 modified" does, but not in these ways. */
function resemblesPoint({ fields }: Row): boolean {
  const startsWithDecimal = /^[+-]?\d*\.\d/.test(fields[0]) && !/[a-z]{2}/i.test(fields[0]);
  return startsWithDecimal || (fields.length <= 3 && /^[+-]?\d*\.\d{4,}$/.test(fields.at(-1)!));
}

export function isAirfoil({ rows }: OutlineSource): boolean {
  const pairs = rows.filter((row) => leadingNumbers(row).length === 2).length;
  const flat = rows.filter((row) => row.fields.length === 3 && leadingNumbers(row)[2] === 0).length;
  return pairs + flat >= Math.max(3, rows.length / 2);
}

/** The rows between the titles and any closing remarks. Each must be a point, so that no damaged line is passed over. */
function pointRows(rows: readonly Row[]): Row[] {
  // MSES puts the four bounds of its grid under the title.
  const isBounds = (row: Row): boolean => row.fields.length >= 4 && row.fields.every(isNumber);
  const first = rows.findIndex((row) => holdsPoint(row) || (resemblesPoint(row) && !isBounds(row)));
  if (first < 0) throw inputFault('No line holds a point.', {}, 'An airfoil file has "x y" on each line.');
  const last = rows.findLastIndex((row) => holdsPoint(row) || resemblesPoint(row));
  // A line of plain words between the points, such as "lower surface", is a heading.
  const isHeading = (row: Row): boolean => row.fields.every((field) => /^(?!nan$|inf)[\p{L}:()/]+$/iu.test(field));
  return rows.slice(first, last + 1).filter((row) => !isHeading(row));
}

function pointOf(row: Row, z: number | undefined): Point {
  const point: Point = [numberAt(row, 0, 'an x coordinate'), numberAt(row, 1, 'a y coordinate')];
  const place = { line: row.line };
  const numbers = leadingNumbers(row);
  if (point.every((value) => value === NEXT_ELEMENT))
    throw inputFault('A second element starts here.', place, 'Give each element a file of its own.');
  if (numbers.length > 3 || (numbers.length === 3 && numbers[2] !== z))
    throw inputFault(`Expected x and y, but found ${quoted(row.fields.join(' '))}.`, place);
  return point;
}

/** One loop from two surfaces that run side by side, the first of them with `count` points. */
function joinSurfaces(points: readonly Point[], count: number): Point[] {
  const [first, second] = [points.slice(0, count), points.slice(count)];
  const startsAtNose = first[0][0] <= first.at(-1)![0];
  return startsAtNose ? [...first.toReversed(), ...second] : [...first, ...second.toReversed()];
}

function runSideBySide(points: readonly Point[], count: number, size: number): boolean {
  const apart = Math.max(distance(points[0], points[count]), distance(points[count - 1], points.at(-1)!));
  return apart < SURFACES_APART * size && distance(points[count - 1], points[count]) > WIDEST_BASE * size;
}

/** Lednicer's layout: a line with the counts of the upper and the lower points, then both surfaces from the nose. */
function countedLoop([counts, ...points]: readonly Point[], header: Row): Point[] | undefined {
  if (!counts.every((count) => Number.isInteger(count) && count >= 2) || points.length < 3) return undefined;
  const box = boxAround(points.flat());
  const [upper, lower] = counts;
  const addsUp = upper + lower === points.length;
  if (addsUp && runSideBySide(points, upper, diagonal(box))) return joinSurfaces(points, upper);
  // In a file in millimetres, the first point may well be two whole numbers.
  if (distance(counts, points[0]) < SURFACES_APART * diagonal(box)) return undefined;
  if (distance(counts, points.at(-1)!) < SURFACES_APART * diagonal(box)) return undefined;
  if (addsUp && distance(points[0], points.at(-1)!) < SURFACES_APART * diagonal(box)) return points;
  const found = addsUp ? 'the surfaces do not part there' : `${points.length} points follow`;
  throw inputFault(`This line counts ${upper} upper and ${lower} lower points, but ${found}.`, { line: header.line });
}

/** Selig's layout is one loop already. Without their counts, two surfaces show by the jump back between them. */
function uncountedLoop(points: readonly Point[]): readonly Point[] {
  const size = sizeOf(points);
  const count = points.findIndex((_, i) => i >= 3 && i <= points.length - 3 && runSideBySide(points, i, size));
  return count < 0 ? points : joinSurfaces(points, count);
}

/** The points of an airfoil file in either layout, in order around the section. */
export function readAirfoilPoints(rows: readonly Row[]): readonly Point[] {
  const listed = pointRows(rows);
  const z = leadingNumbers(listed.at(-1)!).at(2);
  const points = listed.map((row) => pointOf(row, z));
  const loop = countedLoop(points, listed[0]) ?? uncountedLoop(points);
  if (loop.length >= 3 && distance(loop[0], loop.at(-1)!) > WIDEST_BASE * sizeOf(loop)) {
    throw inputFault(
      'The points end far from where they start, so the file seems cut short.',
      { line: listed.at(-1)!.line },
      'To close the outline as it is, repeat its first point at the end.',
    );
  }
  return loop;
}
