import type { DeclaredUnit } from '../drawing/drawing.ts';
import { LENGTH_UNITS, type UnitSymbol } from '../drawing/units.ts';
import { CUT_SHORT } from '../reading/cursor.ts';
import { Entry } from './entry.ts';
import { tagsOf, type Tags } from './tags.ts';

/** The values of `$INSUNITS`. */
// prettier-ignore
export const UNIT_CODES: Record<UnitSymbol, number> = {
  in: 1, ft: 2, mi: 3, mm: 4, cm: 5, m: 6, km: 7, mil: 9, yd: 10, nm: 12, µm: 13, dm: 14,
};
/** Those that a study cannot name, in nanometres: microinches, ångströms, dam, hm and the US survey units. */
const SURVEY_FOOT = 1.2e12 / 3937;
// prettier-ignore
const RARE_UNITS: Partial<Record<number, number>> = {
  8: 25.4, 11: 0.1, 15: 1e10, 16: 1e11, 21: SURVEY_FOOT, 22: SURVEY_FOOT / 12, 23: 3 * SURVEY_FOOT, 24: 5280 * SURVEY_FOOT,
};

const ASIAN_PAGES: Partial<Record<string, string>> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' };

export interface Block {
  readonly head: Entry;
  readonly entities: Entry[];
}

/** Names are in upper case. */
export interface DxfDocument {
  readonly entities: readonly Entry[];
  readonly blocks: ReadonlyMap<string, Block>;
  readonly layers: ReadonlyMap<string, Entry>;
  readonly linetypes: ReadonlyMap<string, Entry>;
  readonly unit?: DeclaredUnit;
}

function encodingOf(codePage = ''): string {
  const number = /\d+$/.exec(codePage)?.[0] ?? '';
  return (
    ASIAN_PAGES[number] ??
    (/^(125[0-8]|874)$/.test(number) ? `windows-${number}` : number === '866' ? 'ibm866' : 'windows-1252')
  );
}

function unitOf(code = 0): DeclaredUnit | undefined {
  const symbol = (Object.keys(UNIT_CODES) as UnitSymbol[]).find((own) => UNIT_CODES[own] === code);
  const nanometres = symbol ? LENGTH_UNITS[symbol].nanometres : RARE_UNITS[code];
  return nanometres === undefined ? undefined : { nanometres, symbol };
}

/** The entries of each section. A header's variables count as entries. */
function sectionsOf(tags: Tags): Map<string, Entry[]> {
  const { codes } = tags;
  const sections = new Map<string, Entry[]>();
  let open: { name: string; entries: Entry[] } | undefined;
  for (let first = 0, end = 1; first < codes.length; first = end++) {
    while (end < codes.length && codes[end] !== 0 && (codes[end] !== 9 || (open && open.name !== 'HEADER'))) end++;
    const entry = new Entry(tags, first, end);
    if (entry.type === 'SECTION') {
      const name = entry.text(2)?.toUpperCase() ?? '';
      open = { name, entries: sections.get(name) ?? [] };
      sections.set(name, open.entries);
    } else if (entry.type === 'ENDSEC' || entry.type === 'EOF') open = undefined;
    else if (entry.type === 'VERTEX') open?.entries.at(-1)?.vertices.push(entry);
    else if (entry.type !== 'SEQEND') open?.entries.push(entry);
  }
  // What follows the entities holds no geometry.
  if (!sections.has('ENTITIES') || open?.name === 'ENTITIES') {
    const where = sections.has('ENTITIES') ? 'within' : 'before';
    throw tags.fault(codes.length, `The DXF file ends ${where} its ENTITIES section.`, CUT_SHORT);
  }
  return sections;
}

const nameOf = (entry: Entry): string => entry.text(2)?.toUpperCase() ?? '';

export function documentOf(bytes: Uint8Array): DxfDocument {
  const tags = tagsOf(bytes);
  const sections = sectionsOf(tags);
  const variable = (name: string): Entry | undefined => sections.get('HEADER')?.find(({ type }) => type === name);
  tags.encoding = encodingOf(variable('$DWGCODEPAGE')?.text(3));
  const table = (type: string): Map<string, Entry> =>
    new Map((sections.get('TABLES') ?? []).filter((row) => row.type === type).map((row) => [nameOf(row), row]));
  const blocks = new Map<string, Block>();
  let block: Block | undefined;
  for (const entry of sections.get('BLOCKS') ?? []) {
    if (entry.type === 'BLOCK') blocks.set(nameOf(entry), (block = { head: entry, entities: [] }));
    else if (entry.type === 'ENDBLK') block = undefined;
    else block?.entities.push(entry);
  }
  const unit = unitOf(variable('$INSUNITS')?.number(70));
  return { entities: sections.get('ENTITIES')!, blocks, layers: table('LAYER'), linetypes: table('LTYPE'), unit };
}
