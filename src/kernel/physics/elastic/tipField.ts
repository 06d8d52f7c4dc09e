import { pointArray, type Samples } from '../../fem/samples.ts';
import { length } from '../../math/plane.ts';
import type { CrackMode, Tip } from './tips.ts';

/** The displacement round the tip of a straight crack whose intensity factor of one mode is 1, after Williams. */
export class TipField {
  /** ∂ux/∂x, ∂ux/∂y, ∂uy/∂x and ∂uy/∂y at the points of a batch. */
  readonly gradient = [pointArray(), pointArray(), pointArray(), pointArray()];
  /** The derivatives of ux and uy along the crack's way ahead. */
  readonly advance = [pointArray(), pointArray()];
  private readonly tip: Tip;
  private readonly mode: CrackMode;
  /** Kolosov's constant. */
  private readonly kappa: number;
  private readonly scale: number;

  constructor(tip: Tip, mode: CrackMode, lambda: number, mu: number) {
    this.tip = tip;
    this.mode = mode;
    this.kappa = (lambda + 3 * mu) / (lambda + mu);
    this.scale = 1 / (2 * mu * Math.sqrt(2 * Math.PI));
  }

  /** On lines, which are the crack's faces, the normal tells which face it is. */
  sample({ pointCount, x, y, normalX, normalY }: Samples, onFaces: boolean): void {
    const { tip, kappa, gradient, advance } = this;
    const ex = tip.ahead[0];
    const ey = tip.ahead[1];
    const opens = this.mode === 1;
    for (let i = 0; i < pointCount; i++) {
      const ahead = (x[i] - tip.point[0]) * ex + (y[i] - tip.point[1]) * ey;
      const aside = (y[i] - tip.point[1]) * ex - (x[i] - tip.point[0]) * ey;
      const r = length(ahead, aside);
      const cos = r > 0 ? ahead / r : 1;
      const sin = r > 0 ? aside / r : 0;
      // The field jumps across the crack itself, and not across its tangent.
      const above = onFaces ? normalX[i] * ey - normalY[i] * ex : aside + (ahead < 0 ? (tip.bend * r * r) / 2 : 0);
      const s = Math.sqrt(Math.max(0, 1 - cos) / 2) * (above < 0 ? -1 : 1);
      const c = cos > 0 ? Math.sqrt((1 + cos) / 2) : sin / (2 * s);
      // The displacement is √r times (f, g), with these derivatives by the angle.
      const f = opens ? c * (kappa - cos) : s * (kappa + 2 + cos);
      const g = opens ? s * (kappa - cos) : c * (2 - kappa - cos);
      const df = opens ? c * sin - (s * (kappa - cos)) / 2 : (c * (kappa + 2 + cos)) / 2 - s * sin;
      const dg = opens ? s * sin + (c * (kappa - cos)) / 2 : c * sin - (s * (2 - kappa - cos)) / 2;
      const size = r > 0 ? this.scale / Math.sqrt(r) : 0;
      for (let axis = 0; axis < 2; axis++) {
        const own = axis === 0 ? f * ex - g * ey : f * ey + g * ex;
        const slope = axis === 0 ? df * ex - dg * ey : df * ey + dg * ex;
        const byAhead = size * ((cos * own) / 2 - sin * slope);
        const byAside = size * ((sin * own) / 2 + cos * slope);
        advance[axis][i] = byAhead;
        gradient[2 * axis][i] = byAhead * ex - byAside * ey;
        gradient[2 * axis + 1][i] = byAhead * ey + byAside * ex;
      }
    }
  }
}
