import { isVariable, termsBelow, type Term } from './terms.ts';

/** Points evaluated at a time: few enough that every term's values stay in the processor's cache. */
const BATCH = 256;
const NO_FIELDS: readonly Float64Array[] = [];

interface Instruction {
  readonly term: Term;
  readonly out: Float64Array;
  readonly operands: readonly Float64Array[];
}

/** The common operations each get a loop of their own, which the engine compiles without a call per point. */
// prettier-ignore
function execute({ term, out, operands }: Instruction, count: number): void {
  const a = operands[0];
  const b = operands[1] ?? a;
  switch (term.name) {
    case '+': for (let i = 0; i < count; i++) out[i] = a[i] + b[i]; return;
    case '-': for (let i = 0; i < count; i++) out[i] = a[i] - b[i]; return;
    case '*': for (let i = 0; i < count; i++) out[i] = a[i] * b[i]; return;
    case '/': for (let i = 0; i < count; i++) out[i] = a[i] / b[i]; return;
    case '^': for (let i = 0; i < count; i++) out[i] = a[i] ** b[i]; return;
    case 'unary -': for (let i = 0; i < count; i++) out[i] = -a[i]; return;
    case 'hypot': for (let i = 0; i < count; i++) out[i] = Math.sqrt(a[i] * a[i] + b[i] * b[i]); return;
    case 'sqrt': for (let i = 0; i < count; i++) out[i] = Math.sqrt(a[i]); return;
    case 'sin': for (let i = 0; i < count; i++) out[i] = Math.sin(a[i]); return;
    case 'cos': for (let i = 0; i < count; i++) out[i] = Math.cos(a[i]); return;
    case 'exp': for (let i = 0; i < count; i++) out[i] = Math.exp(a[i]); return;
    case 'atan': for (let i = 0; i < count; i++) out[i] = Math.atan(a[i]); return;
    case 'atan2': for (let i = 0; i < count; i++) out[i] = Math.atan2(a[i], b[i]); return;
    case 'mod': for (let i = 0; i < count; i++) out[i] = a[i] - b[i] * Math.floor(a[i] / b[i]); return;
    case '?': for (let i = 0, c = operands[2]; i < count; i++) out[i] = a[i] !== 0 ? b[i] : c[i]; return;
    default: {
      const { apply } = term.operation!;
      for (let i = 0; i < count; i++) out[i] = apply(a[i], b[i], 0);
    }
  }
}

/** Evaluates terms of x, y and fields over arrays. No text is ever turned into code: studies come from strangers. */
export class Program {
  private readonly x = new Float64Array(BATCH);
  private readonly y = new Float64Array(BATCH);
  private readonly fields: Float64Array[];
  private readonly instructions: Instruction[] = [];
  private readonly results: Float64Array[];

  /** `fields` names the variables beside x and y. */
  constructor(roots: readonly Term[], fields: readonly string[] = []) {
    this.fields = fields.map(() => new Float64Array(BATCH));
    const inputs = [this.x, this.y, ...this.fields];
    const registers = new Map<Term, Float64Array>();
    for (const term of termsBelow(roots)) {
      const out = isVariable(term)
        ? inputs[['x', 'y', ...fields].indexOf(term.name)]
        : new Float64Array(BATCH).fill(term.constant ?? 0);
      registers.set(term, out);
      if (term.operation) this.instructions.push({ term, out, operands: term.operands.map((o) => registers.get(o)!) });
    }
    this.results = roots.map((root) => registers.get(root)!);
  }

  /** The first root at one point. */
  at(x: number, y: number): number {
    this.x[0] = x;
    this.y[0] = y;
    for (const instruction of this.instructions) execute(instruction, 1);
    return this.results[0][0];
  }

  /** Writes each root's values into the output of the same index. */
  over(count: number, x: Float64Array, y: Float64Array, outputs: readonly Float64Array[], fields = NO_FIELDS): void {
    for (let first = 0; first < count; first += BATCH) {
      const batch = Math.min(BATCH, count - first);
      for (let i = 0; i < batch; i++) {
        this.x[i] = x[first + i];
        this.y[i] = y[first + i];
      }
      for (let k = 0; k < fields.length; k++) {
        const input = this.fields[k];
        const field = fields[k];
        for (let i = 0; i < batch; i++) input[i] = field[first + i];
      }
      for (const instruction of this.instructions) execute(instruction, batch);
      for (let k = 0; k < outputs.length; k++) {
        const [output, result] = [outputs[k], this.results[k]];
        for (let i = 0; i < batch; i++) output[first + i] = result[i];
      }
    }
  }
}
