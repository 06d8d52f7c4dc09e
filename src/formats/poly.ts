import { Fault, inputFault, within } from '../kernel/base/fault.ts';
import type { Figure, NamedSeed, Stroke } from '../kernel/geometry/figure.ts';
import { lineStroke } from '../kernel/geometry/primitives.ts';
import { distance, type Point } from '../kernel/math/plane.ts';
import { companionsOf } from './companions.ts';
import type { OutlineSource } from './outlineSource.ts';
import { isNumber, leadingNumbers, numberAt, rowsOf, wholeNumberAt, type Row } from './rows.ts';
import { decodeText } from './text.ts';

/** A list in a Triangle file: a line that starts with a count, then that many lines. */
interface Section {
  readonly header: Row;
  readonly items: readonly Row[];
}

/** Triangle passes over lines of words, which people use as titles. */
const numberedRows = (rows: readonly Row[]): Row[] => rows.filter((row) => !/^\p{L}/u.test(row.fields[0]));

class Sections {
  private readonly rows: readonly Row[];
  private next = 0;
  /** What the last header promised, for when the lines after it disagree. */
  private promise = '';

  constructor(rows: readonly Row[]) {
    this.rows = numberedRows(rows);
  }

  /** The next list, whose header has at most `headerLength` numbers; nothing at the end of the file. */
  take(what: string, headerLength: number): Section | undefined {
    const header = this.rows.at(this.next);
    if (!header) return undefined;
    const place = { line: header.line };
    if (leadingNumbers(header).length > headerLength)
      throw inputFault(`Expected the count of ${what}, but the line holds more numbers.`, place, this.advice());
    const count = wholeNumberAt(header, 0, `the count of ${what}`);
    if (count < 0) throw inputFault(`The count of ${what} is negative.`, place);
    const items = this.rows.slice(this.next + 1, this.next + 1 + count);
    this.next += 1 + count;
    this.promise = `line ${header.line}, which counts ${count} ${what}`;
    const short = items.find((row) => row.fields.length < 3);
    if (short) throw inputFault('This line has fewer than three numbers.', { line: short.line }, this.advice());
    if (items.length < count)
      throw inputFault(`The file ends after ${items.length} of the ${count} ${what} that this line counts.`, place);
    return { header, items };
  }

  end(): void {
    const extra = this.rows.at(this.next);
    if (extra) throw inputFault('The file goes on after its last list.', { line: extra.line }, this.advice());
  }

  private advice(): string | undefined {
    return this.promise ? `Check it against ${this.promise}.` : undefined;
  }
}

const pointOf = (row: Row): Point => [numberAt(row, 1, 'an x coordinate'), numberAt(row, 2, 'a y coordinate')];

/** The points by their own numbers, which may start anywhere and skip. */
function takePoints(sections: Sections): Map<number, Point> {
  const section = sections.take('points', 4);
  if (!section) throw inputFault('The file holds no numbers.');
  const [, dimension = 2] = leadingNumbers(section.header);
  if (dimension !== 2) {
    const place = { line: section.header.line };
    const advice = 'TetGen files and .ele meshes are not read as outlines.';
    throw inputFault(`The header gives ${dimension} coordinates a point, where an outline has 2.`, place, advice);
  }
  const points = new Map<number, Point>();
  for (const row of section.items) {
    const number = wholeNumberAt(row, 0, "a point's number");
    if (points.has(number)) throw inputFault(`A second point has the number ${number}.`, { line: row.line });
    points.set(number, pointOf(row));
  }
  return points;
}

async function companionPoints({ fileName, readCompanion }: OutlineSource): Promise<Map<number, Point>> {
  const [file] = companionsOf(fileName);
  if (!file) throw inputFault('It keeps its points in a ".node" file, so its own name must end in ".poly".');
  let bytes: Uint8Array;
  try {
    bytes = await readCompanion(file);
  } catch (error) {
    const cause = error instanceof Fault ? error.report.reason : undefined;
    throw inputFault(`It keeps its points in "${file}", which must come with it.`, {}, cause);
  }
  return within({ file }, () => {
    const sections = new Sections(rowsOf(decodeText(bytes)));
    const points = takePoints(sections);
    sections.end();
    return points;
  });
}

function strokesOf({ header, items }: Section, points: ReadonlyMap<number, Point>): Stroke[] {
  const hasMarkers = leadingNumbers(header)[1] > 0;
  return items.flatMap((row) => {
    const [from, to] = [1, 2].map((index) => {
      const number = wholeNumberAt(row, index, "the number of a segment's end");
      const point = points.get(number);
      if (!point) throw inputFault(`The segment ends on point ${number}, which is not listed.`, { line: row.line });
      return point;
    });
    // As in Triangle, a marker that is left out is 0.
    const marker = (): number => (isNumber(row.fields[3] ?? '') ? wholeNumberAt(row, 3, 'a marker') : 0);
    const side = hasMarkers ? marker() : wholeNumberAt(row, 0, "a segment's number");
    return distance(from, to) > 0 ? [lineStroke(from, to, String(side))] : [];
  });
}

function regionOf(row: Row): NamedSeed {
  const attribute = row.fields.length > 3 ? numberAt(row, 3, "a region's attribute") : numberAt(row, 0, 'a number');
  return { name: `region${attribute}`, point: pointOf(row) };
}

/** A header of whole numbers, then a numbered point, or else a header that sends for a `.node` file. */
export function isPoly({ rows }: OutlineSource): boolean {
  const [header = [], first = []] = numberedRows(rows).slice(0, 2).map(leadingNumbers);
  const [count, dimension = 2] = header;
  if (header.length === 0 || header.length > 4 || !header.every(Number.isInteger)) return false;
  if (dimension !== 2 && dimension !== 3) return false;
  return count === 0 ? header.length > 2 : first.length >= 3 && Number.isInteger(first[0]);
}

/** Triangle's planar straight-line graph. Sides are named by their markers, or else by their segments' numbers. */
export async function readPoly(source: OutlineSource): Promise<Figure> {
  const sections = new Sections(source.rows);
  const own = takePoints(sections);
  const points = own.size > 0 ? own : await companionPoints(source);
  const segments = sections.take('segments', 2);
  if (!segments)
    throw inputFault('The file lists points, but no segments.', {}, 'For a .node file, open the .poly file beside it.');
  const strokes = strokesOf(segments, points);
  if (strokes.length === 0)
    throw inputFault('No segment has a length, so nothing is enclosed.', { line: segments.header.line });
  const holes = sections.take('holes', 1)?.items.map(pointOf) ?? [];
  const regions = sections.take('regions', 1)?.items.map(regionOf) ?? [];
  sections.end();
  const ends = new Set(strokes.flatMap(({ curve }) => (curve.kind === 'line' ? [curve.from, curve.to] : [])));
  const loose = [...points.values()].filter((point) => !ends.has(point));
  return { strokes, fill: { rule: 'seeds', holes, regions }, points: loose };
}
