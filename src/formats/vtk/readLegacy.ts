import type { Work } from '../../kernel/base/work.ts';
import { MeshBuilder } from '../reading/builder.ts';
import { CUT_SHORT } from '../reading/cursor.ts';
import { OPEN_LAST_LINE } from '../reading/lastLine.ts';
import type { MeshFile, MeshSource } from '../reading/reader.ts';
import { quoted } from '../text.ts';
import type { DataArray } from './arrays.ts';
import { assemble } from './assemble.ts';
import { VTK } from './cellTypes.ts';
import { LegacyInput } from './legacyInput.ts';
import { faultAt, STRUCTURED_ADVICE, type CellArray } from './piece.ts';

/** In the order that cell data follow. */
const POLYDATA = new Map([
  ['VERTICES', VTK.polyVertex],
  ['LINES', VTK.polyLine],
  ['POLYGONS', VTK.polygon],
  ['TRIANGLE_STRIPS', VTK.strip],
]);

/** Attributes that are a name, a type and so many components. */
const COMPONENTS = new Map(
  Object.entries({ VECTORS: 3, NORMALS: 3, TENSORS: 9, TENSORS6: 6, GLOBAL_IDS: 1, PEDIGREE_IDS: 1, EDGE_FLAGS: 1 }),
);

class LegacyReader {
  private readonly input: LegacyInput;
  private readonly builder: MeshBuilder;
  private points: DataArray | undefined;
  private types: DataArray | undefined;
  private readonly lists = new Map<string, Omit<CellArray, 'types'>>();
  private readonly data = { field: [] as DataArray[], point: [] as DataArray[], cell: [] as DataArray[] };
  /** What attributes are being read for, and how many tuples each has. */
  private target = this.data.field;
  private tuples = 0;

  constructor(bytes: Uint8Array) {
    this.input = new LegacyInput(bytes, { comments: '#' });
    this.builder = new MeshBuilder('vtk', this.input);
  }

  *read(): Work<MeshFile> {
    const { input, builder, data, lists } = this;
    this.header();
    let last = '';
    while (!input.atEnd()) yield* this.section((last = input.word()));
    if (input.endsInNumber) builder.note(OPEN_LAST_LINE);
    if (!this.points) throw input.endFault('POINTS');
    this.noteCut(last.toUpperCase(), this.points.values.length / 3);
    const cells: CellArray[] = [...POLYDATA].flatMap(([key, types]) =>
      lists.has(key) ? [{ ...lists.get(key)!, types }] : [],
    );
    const [grid, types] = [lists.get('CELLS'), this.types];
    if (grid) {
      if (!types) throw input.endFault('CELL_TYPES');
      if (types.values.length !== grid.ends.values.length)
        throw faultAt(types, 0, `There are ${types.values.length} cell types for ${grid.ends.values.length} cells.`);
      cells.push({ ...grid, types });
    }
    return yield* assemble(
      builder,
      [{ points: this.points, cells, pointData: data.point, cellData: data.cell }],
      data.field,
    );
  }

  /** The format has no closing word, but some sections seldom come last in a whole file. */
  private noteCut(last: string, points: number): void {
    const { builder, lists } = this;
    if (last === 'POINT_DATA' || last === 'CELL_DATA') builder.note(`No array follows ${last}. ${CUT_SHORT}`);
    if (!POLYDATA.has(last)) return;
    const isUsed = new Uint8Array(points);
    for (const { connectivity, ends, gap } of lists.values()) {
      for (let cell = 0, at = gap; cell < ends.values.length; cell++, at += gap)
        for (; at < ends.values[cell]; at++) isUsed[connectivity.values[at]] = 1;
    }
    if (2 * isUsed.reduce((sum, one) => sum + one, 0) < points)
      builder.note(`The file ends after ${last}, with most of its points in no cell. ${CUT_SHORT}`);
  }

  private header(): void {
    const { input } = this;
    let first = '';
    while (first === '' && input.at < input.bytes.length) first = input.line().trim();
    if (!/^# ?vtk DataFile/i.test(first)) throw input.fault('A legacy VTK file starts with "# vtk DataFile Version".');
    // The title may be missing, or have blank lines round it.
    const isAtEncoding = (): boolean => {
      const { at } = input;
      const isFound = (input.accept('ascii') || input.accept('binary')) && input.accept('dataset');
      input.at = at;
      return isFound;
    };
    if (!isAtEncoding()) while (input.at < input.bytes.length && input.line().trim() === '');
    input.isBinary = input.accept('binary');
    if (!input.isBinary && !input.accept('ascii')) throw input.unexpected('ASCII or BINARY');
    input.expect('DATASET');
    if (!input.accept('unstructured_grid') && !input.accept('polydata'))
      throw input.unexpected('UNSTRUCTURED_GRID or POLYDATA', STRUCTURED_ADVICE);
  }

  private *section(word: string): Work<void> {
    const { input, data } = this;
    const keyword = word.toUpperCase();
    if (keyword === 'POINTS') {
      const count = input.count('points');
      this.points = yield* this.numbers(keyword, input.word(), count, 3);
    } else if (keyword === 'CELLS' || POLYDATA.has(keyword)) this.lists.set(keyword, yield* this.cells(keyword));
    else if (keyword === 'CELL_TYPES') this.types = yield* this.numbers(keyword, 'int', input.count('cell types'));
    else if (keyword === 'POINT_DATA' || keyword === 'CELL_DATA') {
      this.target = keyword === 'POINT_DATA' ? data.point : data.cell;
      this.tuples = input.whole('a number of tuples');
    } else if (keyword === 'FIELD') yield* this.field();
    else if (!(yield* this.attribute(keyword))) {
      const advice = /^[a-z]/i.test(word) ? undefined : 'The count of the array before may be too low.';
      throw input.fault(`Expected a keyword such as CELLS, but found ${quoted(word)}.`, advice);
    }
  }

  private *numbers(name: string, type: string, tuples: number, components = 1): Work<DataArray> {
    const array = yield* this.input.array(name, type, tuples, components);
    if (!array) throw this.input.fault(`${name} must be numbers.`);
    return array;
  }

  private *cells(keyword: string): Work<Omit<CellArray, 'types'>> {
    const { input } = this;
    const [count, size] = [input.count('cells', 1), input.count('entries', 1)];
    const start = input.at;
    if (input.accept('offsets')) {
      const offsets = yield* this.numbers('OFFSETS', input.word(), count);
      input.expect('CONNECTIVITY');
      const connectivity = yield* this.numbers('CONNECTIVITY', input.word(), size);
      if (count > 0 && (offsets.values[0] !== 0 || offsets.values[count - 1] !== size))
        throw faultAt(offsets, 0, `The offsets must run from 0 to ${size}.`);
      return { connectivity, ends: { ...offsets, values: offsets.values.subarray(1) }, gap: 0 };
    }
    input.at = start;
    const connectivity = yield* this.numbers(keyword, 'int', size);
    const ends = new Int32Array(count);
    let at = 0;
    for (let cell = 0; cell < count; cell++) {
      const nodes = connectivity.values[at];
      if (!(nodes >= 0 && at + nodes < size))
        throw faultAt(
          connectivity,
          Math.min(at, size - 1),
          `Cell ${cell} runs past the ${size} entries that ${keyword} announces.`,
        );
      at = ends[cell] = at + nodes + 1;
    }
    if (at < size)
      throw faultAt(connectivity, at, `${keyword} announces ${size} entries, but its ${count} cells have ${at}.`);
    return { connectivity, ends: { ...connectivity, values: ends }, gap: 1 };
  }

  private *field(): Work<void> {
    const { input } = this;
    input.skipWord();
    for (let left = input.count('arrays'); left > 0; left--) {
      const name = input.name();
      if (name === 'NULL_ARRAY') continue;
      const [components, tuples] = [input.whole('a number of components'), input.whole('a number of tuples')];
      yield* this.keep(name, input.word(), components, tuples, tuples === this.tuples ? this.target : this.data.field);
    }
  }

  /** False where the keyword starts none. */
  private *attribute(keyword: string): Work<boolean> {
    const { input } = this;
    const colourType = input.isBinary ? 'unsigned_char' : 'float';
    if (COMPONENTS.has(keyword)) yield* this.keep(input.name(), input.word(), COMPONENTS.get(keyword)!);
    else if (keyword === 'SCALARS') {
      const [name, type] = [input.name(), input.word()];
      const components = input.atLineEnd() ? 1 : input.whole('a number of components');
      const end = input.at;
      if (input.accept('lookup_table')) input.skipWord();
      else input.at = end;
      yield* this.keep(name, type, components);
    } else if (keyword === 'TEXTURE_COORDINATES') {
      const [name, components] = [input.name(), input.whole('a number of components')];
      yield* this.keep(name, input.word(), components);
    } else if (keyword === 'COLOR_SCALARS')
      yield* this.keep(input.name(), colourType, input.whole('a number of components'));
    else if (keyword === 'LOOKUP_TABLE') {
      yield* this.keep(input.name(), colourType, 4, input.whole('a number of colours'), []);
      this.builder.skip('lookup table');
    } else return false;
    return true;
  }

  private *keep(name: string, type: string, components: number, tuples = this.tuples, into = this.target): Work<void> {
    const array = yield* this.input.array(name, type, tuples, components);
    if (array) into.push(array);
    else this.builder.skip(`array of strings "${name}"`);
  }
}

/** VTK's legacy format, up to version 5.1: an unstructured grid or polydata, as text or binary. */
export function readLegacyVtk({ bytes }: MeshSource): Work<MeshFile> {
  return new LegacyReader(bytes).read();
}
