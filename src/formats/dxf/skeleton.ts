import type { Box } from '../../kernel/math/plane.ts';

export type Tag = readonly [code: number, value: string | number];

/** Owns the extended data of an export. */
export const APPLICATION = 'MESHWRIGHT';

interface Content {
  readonly box: Box;
  readonly unitCode: number;
  readonly layers: readonly string[];
  readonly entities: readonly (readonly [type: string, tags: readonly Tag[]])[];
}

/** The first colours of AutoCAD's index, which tell layers apart. */
const COLOURS = [7, 1, 3, 5, 6, 4, 30];
const SPACES = ['*Model_Space', '*Paper_Space'];

// prettier-ignore
const section = (name: string, tags: readonly Tag[]): Tag[] => [[0, 'SECTION'], [2, name], ...tags, [0, 'ENDSEC']];

/** Some entities, with the tables, blocks and handles that a file of version AC1015 must have round them. */
// prettier-ignore
export function skeleton({ box: [left, bottom, right, top], unitCode, layers, entities }: Content): Tag[] {
  let handles = 0;
  const handle = (): string => (++handles).toString(16).toUpperCase();
  const [root, groups, styles, style, ...spaces] = Array.from({ length: 4 + SPACES.length }, handle);

  const table = (type: string, kind: string, rows: readonly (readonly [name: string, ...Tag[]])[] = []): Tag[] => {
    const own = handle();
    const head: Tag[] = [[0, 'TABLE'], [2, type], [5, own], [330, 0], [100, 'AcDbSymbolTable'], [70, rows.length]];
    if (type === 'DIMSTYLE') head.push([100, 'AcDbDimStyleTable']);
    const body = rows.flatMap(([name, ...tags], i): Tag[] => [
      [0, type], [5, type === 'BLOCK_RECORD' ? spaces[i] : handle()], [330, own],
      [100, 'AcDbSymbolTableRecord'], [100, `AcDb${kind}TableRecord`], [2, name], ...tags,
    ]);
    return [...head, ...body, [0, 'ENDTAB']];
  };
  const view: Tag[] = [[12, (left + right) / 2], [22, (bottom + top) / 2], [40, 1.2 * Math.max(right - left, top - bottom)]];
  const tables = [
    ...table('VPORT', 'Viewport', [['*Active', [70, 0], [10, 0], [20, 0], [11, 1], [21, 1], ...view, [41, 1]]]),
    ...table('LTYPE', 'Linetype', ['ByBlock', 'ByLayer', 'Continuous'].map((name) => [name, [70, 0], [3, ''], [72, 65], [73, 0], [40, 0]])),
    ...table('LAYER', 'Layer', [...new Set(['0', ...layers])].map((name, i) => [name, [70, 0], [62, COLOURS[i % COLOURS.length]], [6, 'Continuous'], [390, style]])),
    ...table('STYLE', 'TextStyle', [['Standard', [70, 0], [40, 0], [41, 1], [50, 0], [71, 0], [42, 2.5], [3, 'txt'], [4, '']]]),
    ...table('VIEW', 'View'),
    ...table('UCS', 'UCS'),
    ...table('APPID', 'RegApp', ['ACAD', APPLICATION].map((name) => [name, [70, 0]])),
    ...table('DIMSTYLE', 'DimStyle'),
    ...table('BLOCK_RECORD', 'Block', SPACES.map((name) => [name])),
  ];
  const blocks = SPACES.flatMap((name, i): Tag[] => {
    const head = (type: string): Tag[] => [[0, type], [5, handle()], [330, spaces[i]], [100, 'AcDbEntity'], [8, '0']];
    return [
      ...head('BLOCK'), [100, 'AcDbBlockBegin'], [2, name], [70, 0], [10, 0], [20, 0], [30, 0], [3, name], [1, ''],
      ...head('ENDBLK'), [100, 'AcDbBlockEnd'],
    ];
  });
  const drawn = entities.flatMap(([type, tags]): Tag[] => [[0, type], [5, handle()], [330, spaces[0]], ...tags]);
  const objects: Tag[] = [
    [0, 'DICTIONARY'], [5, root], [330, 0], [100, 'AcDbDictionary'], [3, 'ACAD_GROUP'], [350, groups], [3, 'ACAD_PLOTSTYLENAME'], [350, styles],
    [0, 'DICTIONARY'], [5, groups], [330, root], [100, 'AcDbDictionary'],
    [0, 'ACDBDICTIONARYWDFLT'], [5, styles], [330, root], [100, 'AcDbDictionary'], [3, 'Normal'], [350, style],
    [100, 'AcDbDictionaryWithDefault'], [340, style],
    [0, 'ACDBPLACEHOLDER'], [5, style], [330, styles],
  ];
  const header: Tag[] = [
    [9, '$ACADVER'], [1, 'AC1015'], [9, '$DWGCODEPAGE'], [3, 'ANSI_1252'], [9, '$INSUNITS'], [70, unitCode],
    [9, '$EXTMIN'], [10, left], [20, bottom], [30, 0], [9, '$EXTMAX'], [10, right], [20, top], [30, 0],
    [9, '$HANDSEED'], [5, handle()],
  ];
  return [
    ...section('HEADER', header), ...section('CLASSES', []), ...section('TABLES', tables), ...section('BLOCKS', blocks),
    ...section('ENTITIES', drawn), ...section('OBJECTS', objects), [0, 'EOF'],
  ];
}
