import { NEWLINE } from '../byteSink.ts';
import { NumberSink, type Encoding } from '../numberSink.ts';
import { DIMENSION, END, type Keyword } from './keywords.ts';

/** Doubles, with whole numbers and positions in four bytes: what every reader takes. */
const VERSION = 2;

/** A Medit file. A binary section starts with the position of the next, which is filled in at the end. */
export class MeditSink extends NumberSink {
  private readonly starts: number[] = [];

  constructor(encoding: Encoding, dimension: number) {
    super(encoding);
    if (this.isBinary) this.int(1);
    else this.text('MeshVersionFormatted ');
    this.int(VERSION, NEWLINE);
    this.open(DIMENSION, dimension);
  }

  open(keyword: Keyword, count?: number): void {
    this.starts.push(this.length);
    if (this.isBinary) for (const word of [keyword.code, 0]) this.int(word);
    else this.text(`\n${keyword.name}${keyword === DIMENSION ? ' ' : '\n'}`);
    if (count !== undefined) this.int(count, NEWLINE);
  }

  finish(): Uint8Array<ArrayBuffer> {
    this.open(END);
    const bytes = this.bytes();
    const view = new DataView(bytes.buffer);
    for (let i = 1; i < this.starts.length && this.isBinary; i++)
      view.setUint32(this.starts[i - 1] + 4, this.starts[i], true);
    return bytes;
  }
}
