import type { Place } from '../../kernel/base/fault.ts';
import type { Work } from '../../kernel/base/work.ts';
import type { MeshBuilder } from '../reading/builder.ts';
import { endsInNumber, OPEN_LAST_LINE } from '../reading/lastLine.ts';
import { Scanner } from '../reading/scanner.ts';

/** One of Triangle's or TetGen's files: lists that are each a line of counts and then a line for each item. */
export class Table extends Scanner {
  private readonly file: string | undefined;

  /** `file` names a companion in faults. */
  constructor(bytes: Uint8Array, file?: string) {
    super(bytes, { comments: '#', separators: ',' });
    this.file = file;
  }

  override placeOf(mark: number): Place {
    return { ...super.placeOf(mark), ...(this.file !== undefined && { file: this.file }) };
  }

  /** The count of `things`, and the numbers after it. Triangle passes over lines of words, which people use as titles. */
  header(things: string): number[] {
    while (!this.atEnd() && !this.atNumber()) this.skipLine();
    const numbers = [this.count(things)];
    while (!this.atLineEnd() && this.atNumber()) numbers.push(this.whole('a count'));
    this.skipLine();
    return numbers;
  }

  /** Hands over the numbers of each line, in one array that is used again. */
  *rows(count: number, least: number, thing: string, take: (row: readonly number[]) => void): Work<void> {
    const row: number[] = [];
    const [first, other] = [`the number of ${thing}`, `a value of ${thing}`];
    for (let item = 0; item < count; item++) {
      row.length = 0;
      row.push(this.whole(first));
      while (row.length < least || (!this.atLineEnd() && this.atNumber())) row.push(this.realOnLine(other));
      take(row);
      this.skipLine();
      if (this.due()) yield this.progress();
    }
  }

  end(builder: MeshBuilder): void {
    if (this.atNumber())
      throw this.fault('The file goes on after the lines that its header counts.', undefined, this.at);
    if (endsInNumber(this.bytes)) builder.note(OPEN_LAST_LINE);
  }
}
