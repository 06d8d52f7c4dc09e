import { SmallSystem } from '../../linear/smallSystem.ts';
import { dotFrom } from '../../linear/vectors.ts';
import { SHAPES } from '../../mesh/mesh.ts';
import { OSCILLATION_WEIGHT } from '../residual/oscillation.ts';
import { NO_LINE, type Imbalance, type Meeting } from '../residual/imbalance.ts';
import type { PlaneShape } from '../residual/polynomials.ts';
import type { Scales } from '../residual/scales.ts';
import type { Series } from '../residual/series.ts';
import { BubbleBasis } from './bubbleBasis.ts';

/** The functions of all stiff unknowns on one shape of cell: the inner ones, then side after side. */
interface Layout {
  readonly innerCount: number;
  /** For each function: its unknown's place among the stiff ones, and its coefficients. */
  readonly owners: Int32Array;
  readonly values: readonly Float64Array[];
  /** For each pair of functions, the nine integrals of a value or slope of one times that of the other. */
  readonly products: Float64Array;
  /** For each stiff unknown. */
  readonly traces: readonly Float64Array[];
}

const LAYOUTS = new Map<string, Layout>();

function layoutOf(shape: PlaneShape, orders: readonly number[], rise: number): Layout {
  const key = [shape, rise, ...orders].join();
  if (LAYOUTS.has(key)) return LAYOUTS.get(key)!;
  const bases = orders.map((order) => new BubbleBasis(shape, order, order + rise));
  const inner = bases.flatMap(({ functions, innerCount }, owner) =>
    functions.slice(0, innerCount).map((parts) => ({ owner, parts })),
  );
  const onSides = Array.from({ length: SHAPES[shape].corners }, (_, side) =>
    bases.map(({ functions, innerCount }, owner) => ({ owner, parts: functions[innerCount + side] })),
  );
  const all = [...inner, ...onSides.flat()];
  const products = all.flatMap((first) =>
    all.flatMap((second) =>
      first.parts.flatMap((a) => second.parts.map((b) => dotFrom(a, 0, b, 0, Math.min(a.length, b.length)))),
    ),
  );
  LAYOUTS.set(key, {
    innerCount: inner.length,
    owners: Int32Array.from(all, ({ owner }) => owner),
    values: all.map(({ parts }) => parts[0]),
    products: Float64Array.from(products),
    traces: bases.map(({ trace }) => trace),
  });
  return LAYOUTS.get(key)!;
}

/**
 * The error's equation on one cell at a time, in functions of higher order that vanish at its corners. The matrix is that of
 * the energy, on the cell's mean shape, so it is definite for any equation.
 */
export class CellProblem {
  readonly system = new SmallSystem();
  /** The sides' functions follow these. */
  innerCount = 0;
  /** The squared error that the problem cannot show: of constraints, and of a source that no polynomial follows. */
  unseen = 0;
  private readonly imbalance: Imbalance;
  private readonly scales: Scales;
  private readonly layouts: (Layout | undefined)[] = [];
  private readonly rises: Record<PlaneShape, number>;
  private readonly residual: Series;
  private readonly tensor: Float64Array;
  private traces: Layout['traces'] = [];

  /** `rises` tell how many degrees the inner functions go beyond the order. */
  constructor(imbalance: Imbalance, scales: Scales, rises: Record<PlaneShape, number>) {
    this.imbalance = imbalance;
    this.scales = scales;
    this.rises = rises;
    this.residual = imbalance.cells.emptySeries();
    this.tensor = new Float64Array(9 * scales.stiffness.stiff.length ** 2);
  }

  /** Sets up the matrix, and the load of the cell's own residual. */
  moveTo(cell: number): void {
    const { scales, system, residual, tensor } = this;
    scales.moveTo(cell);
    const { stiffness } = scales;
    const { stiff, outline, scale } = stiffness;
    const { owners, values, products, innerCount, traces } =
      this.layouts[outline.corners] ?? this.layOut(outline.shapeOf(cell));
    const size = owners.length;
    this.innerCount = innerCount;
    this.traces = traces;
    this.carryTensor();
    this.imbalance.cells.residualIn(cell, residual);
    system.clear(size);
    const { matrix, load } = system;
    for (let i = 0; i < size; i++) {
      const count = Math.min(residual.count, values[i].length);
      load[i] = dotFrom(values[i], 0, residual.values, stiff[owners[i]] * residual.stride, count) / scale;
      for (let j = i; j < size; j++)
        matrix[i * size + j] = dotFrom(
          tensor,
          9 * (owners[i] * stiff.length + owners[j]),
          products,
          9 * (i * size + j),
          9,
        );
      if (stiffness.isDamped) {
        const mass = products[9 * i * (size + 1)] * (outline.corners === 3 ? 2 : 1) * outline.area;
        load[i] *= stiffness.shareOf(stiff[owners[i]], matrix[i * (size + 1)] / mass);
      }
    }
    this.unseen = scales.ofConstraints(residual);
    residual.count = 0;
    this.unseen += scales.ofResidual(residual, OSCILLATION_WEIGHT);
  }

  /** Loads a side's functions with a share of the jump there, less what a transfer answers of it. */
  addSide(corner: number, { jump, isFixed, line }: Meeting, share: number): void {
    const { system, traces } = this;
    const { stiff, scale } = this.scales.stiffness;
    for (let owner = 0, i = this.innerCount + corner * stiff.length; owner < stiff.length; owner++, i++) {
      const trace = traces[owner];
      system.load[i] += (share * dotFrom(trace, 0, jump.values, stiff[owner] * jump.stride, trace.length)) / scale;
      if (line === NO_LINE) continue;
      const transfer = Math.max(0, this.imbalance.loads.transfers[isFixed.length * line + stiff[owner]]);
      const own = system.matrix[i * (system.size + 1)];
      system.load[i] *= own / (own + (share * transfer * dotFrom(trace, 0, trace, 0, trace.length)) / scale);
      if (isFixed[stiff[owner]]) system.hold(i);
    }
  }

  private layOut(shape: PlaneShape): Layout {
    const { stiff, outline } = this.scales.stiffness;
    const orders = [...stiff].map((unknown) => this.imbalance.solution.form.orders[unknown]);
    return (this.layouts[outline.corners] = layoutOf(shape, orders, this.rises[shape]));
  }

  /** Carries the energy's matrix from slopes by x and y to slopes by ξ and η. */
  private carryTensor(): void {
    const { tensor, size, stiff, outline } = this.scales.stiffness;
    const { xXi, yXi, xEta, yEta } = outline.findAxes();
    const jacobian = Math.abs(xXi * yEta - xEta * yXi);
    const out = this.tensor;
    for (let i = 0, at = 0; i < stiff.length; i++) {
      for (let j = 0; j < stiff.length; j++, at += 9) {
        for (let row = 0, from = 3 * (stiff[i] * size + stiff[j]); row < 3; row++, from += size) {
          out[at + 3 * row] = tensor[from];
          out[at + 3 * row + 1] = (tensor[from + 1] * yEta - tensor[from + 2] * xEta) / jacobian;
          out[at + 3 * row + 2] = (tensor[from + 2] * xXi - tensor[from + 1] * yXi) / jacobian;
        }
        for (let k = at; k < at + 3; k++) {
          const byX = out[k + 3];
          out[k] *= jacobian;
          out[k + 3] = byX * yEta - out[k + 6] * xEta;
          out[k + 6] = out[k + 6] * xXi - byX * yXi;
        }
      }
    }
  }
}
