import { ByteSink, NEWLINE, SPACE } from './byteSink.ts';

export type Encoding = 'text' | 'binary';

/** Writes the rows of a format that has a text and a binary form. `after` parts the numbers of a text. */
export class NumberSink extends ByteSink {
  readonly isBinary: boolean;
  private readonly littleEndian: boolean;

  constructor(encoding: Encoding, littleEndian = true) {
    super();
    this.isBinary = encoding === 'binary';
    this.littleEndian = littleEndian;
  }

  /** Four bytes. */
  int(value: number, after = SPACE): void {
    if (this.isBinary) this.int32(value, this.littleEndian);
    else this.count(value, after);
  }

  /** Eight bytes, of a value that four could hold. */
  long(value: number, after = SPACE): void {
    if (this.isBinary && !this.littleEndian) this.int32(0, false);
    this.int(value, after);
    if (this.isBinary && this.littleEndian) this.int32(0, true);
  }

  double(value: number, after = SPACE): void {
    if (this.isBinary) this.float64(value, this.littleEndian);
    else this.real(value, after);
  }

  /** A row of `length` values, from `first` on. */
  doubles(values: ArrayLike<number>, first: number, length: number): void {
    for (let k = 0; k < length; k++) this.double(values[first + k], k + 1 < length ? SPACE : NEWLINE);
  }

  /** Ends binary data with the line end that a text has already. */
  endData(): void {
    if (this.isBinary) this.byte(NEWLINE);
  }
}
