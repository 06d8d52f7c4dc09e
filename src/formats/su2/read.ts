import type { Work } from '../../kernel/base/work.ts';
import { MeshBuilder } from '../reading/builder.ts';
import { HIGHEST_ORDER, lagrangeNodeCount, type CellKind } from '../reading/cellKind.ts';
import { CUT_SHORT } from '../reading/cursor.ts';
import { OPEN_LAST_LINE } from '../reading/lastLine.ts';
import type { MeshFile, MeshSource } from '../reading/reader.ts';
import { Scanner } from '../reading/scanner.ts';
import { settleWedges } from '../reading/wedges.ts';
import { quoted } from '../text.ts';
import { su2KindOf } from './cellTypes.ts';

const EQUALS = 61;

/** Reads the zones of a file in turn. Each numbers its own points, and becomes a part. */
class Su2Reader {
  readonly scanner: Scanner;
  readonly builder: MeshBuilder;
  private dimension = 0;
  private zonesDue = 1;
  private zones = 0;
  private markers = 0;
  private markersDue = 0;
  private tag = 0;
  private readonly seen = new Set<string>();
  private readonly kinds = new Map<number, CellKind>();
  private readonly nodes = new Float64Array(lagrangeNodeCount('hexahedron', HIGHEST_ORDER));

  constructor(bytes: Uint8Array) {
    this.scanner = new Scanner(bytes, { comments: '%', separators: '=' });
    this.builder = new MeshBuilder('su2', this.scanner);
  }

  *read(): Work<MeshFile> {
    const { scanner, builder } = this;
    while (!scanner.atEnd()) {
      yield* this.section(scanner.word().toUpperCase());
      if (scanner.due()) yield scanner.progress();
    }
    this.closeZone();
    if (this.zones < this.zonesDue) throw scanner.endFault(`zone ${this.zones + 1}`);
    return settleWedges(builder.finish());
  }

  private *section(keyword: string): Work<void> {
    const { scanner } = this;
    if (keyword === 'NZONE') this.zonesDue = scanner.count('zones');
    else if (keyword === 'NDIME') this.openZone();
    else if (keyword === 'NELEM') yield* this.cells(this.countOnce(keyword, 'elements'), -this.zones);
    else if (keyword === 'NPOIN') yield* this.points(this.countOnce(keyword, 'points'));
    else if (keyword === 'NMARK') this.markersDue = this.countOnce(keyword, 'markers');
    else if (keyword === 'MARKER_TAG') yield* this.marker();
    else if (keyword === 'IZONE') scanner.skipLine();
    else this.skipSection(keyword);
  }

  private countOnce(keyword: string, things: string): number {
    const { scanner } = this;
    if (this.dimension === 0) throw scanner.fault(`NDIME must come before ${keyword}.`);
    if (this.seen.has(keyword)) throw scanner.fault(`${keyword} stands twice in one zone.`);
    this.seen.add(keyword);
    const count = scanner.count(things);
    scanner.skipLine();
    return count;
  }

  private openZone(): void {
    if (this.zones > 0) this.closeZone();
    this.zones++;
    this.builder.startPart();
    this.dimension = this.scanner.wholeOnLine('the dimension');
    if (this.dimension !== 2 && this.dimension !== 3)
      throw this.scanner.fault(`NDIME is ${this.dimension}, and must be 2 or 3.`);
  }

  private closeZone(): void {
    const { scanner, builder } = this;
    for (const keyword of ['NELEM', 'NPOIN'])
      if (!this.seen.has(keyword)) throw scanner.fault(`The mesh has no ${keyword} section.`, CUT_SHORT);
    if (!this.seen.has('NMARK')) builder.note(`The file has no NMARK section, which SU2 needs. ${CUT_SHORT}`);
    else if (this.markers < this.markersDue)
      throw scanner.fault(`NMARK announces ${this.markersDue} markers, but ${this.markers} follow.`, CUT_SHORT);
    if (this.zonesDue > 1) builder.groups.nameTag(`zone ${this.zones}`, this.dimension, -this.zones);
    this.seen.clear();
    this.markers = 0;
  }

  private *points(count: number): Work<void> {
    const { scanner, builder } = this;
    for (let point = 0; point < count; point++) {
      const x = scanner.real('a coordinate');
      const y = scanner.realOnLine('a coordinate');
      builder.addNode(point, x, y, this.dimension === 3 ? scanner.realOnLine('a coordinate') : 0);
      this.endRow();
      if (scanner.due()) yield scanner.progress();
    }
  }

  private *cells(count: number, tag: number): Work<void> {
    const { scanner, builder, nodes } = this;
    for (let cell = 0; cell < count; cell++) {
      const type = scanner.whole("an element's type");
      const kind = this.kinds.get(type) ?? this.newKind(type);
      for (let i = 0; i < kind.nodesPerCell; i++) nodes[i] = scanner.wholeOnLine("a point's number");
      builder.addCell(kind, nodes, cell, tag);
      this.endRow();
      if (scanner.due()) yield scanner.progress();
    }
  }

  private newKind(type: number): CellKind {
    const kind = su2KindOf(type);
    const advice = 'Its types are 3 to 14, plus 100 for each order above the first.';
    if (!kind) throw this.scanner.fault(`The element type ${type} is not one of SU2's.`, advice);
    this.kinds.set(type, kind);
    return kind;
  }

  private endRow(): void {
    if (this.scanner.at === this.scanner.bytes.length) this.builder.note(OPEN_LAST_LINE);
    this.scanner.skipLine();
  }

  private *marker(): Work<void> {
    const { scanner, builder } = this;
    scanner.atLineEnd();
    const name = scanner.line().replace(/\s%.*/, '').trim();
    scanner.expect('MARKER_ELEMS');
    const count = scanner.count('elements');
    this.markers++;
    if (name === 'SEND_RECEIVE') {
      builder.skip('SEND_RECEIVE marker');
      scanner.expect('SEND_TO');
      return this.skipRows();
    }
    scanner.skipLine();
    if (count === 0) builder.skip(`empty marker ${quoted(name)}`);
    builder.groups.nameTag(name, this.dimension - 1, ++this.tag);
    yield* this.cells(count, this.tag);
  }

  /** Any other `KEY= value`, with the rows of numbers after it. */
  private skipSection(keyword: string): void {
    const { scanner } = this;
    if (!/^[A-Z]/.test(keyword) || !scanner.bytes.subarray(scanner.at, scanner.lineEnd()).includes(EQUALS)) {
      const advice = /^[A-Z]/.test(keyword) ? undefined : 'The count of the section before may be too low.';
      throw scanner.fault(`Expected a keyword such as NPOIN=, but found ${quoted(keyword)}.`, advice);
    }
    this.builder.skip(`${keyword.startsWith('FFD_') ? 'FFD' : keyword} section`);
    this.skipRows();
  }

  private skipRows(): void {
    // The rows of an FFD box's surface points start with a marker's name.
    const { scanner } = this;
    do scanner.skipLine();
    while (!scanner.atEnd() && !scanner.bytes.subarray(scanner.at, scanner.lineEnd()).includes(EQUALS));
  }
}

export function readSu2({ bytes }: MeshSource): Work<MeshFile> {
  return new Su2Reader(bytes).read();
}
