import { inputFault } from '../base/fault.ts';
import { IDENTITY, type Affine } from '../math/plane.ts';

/** A mean line of two polynomials in x, lowest power first, that meet at `joint`. */
interface MeanLine {
  readonly joint: number;
  readonly front: readonly number[];
  readonly back: readonly number[];
}

/**
 * A NACA section of unit chord. The parameter runs from −1 at the trailing edge along the upper side to 0 at the nose,
 * and along the lower side to 1. Its square is the chordwise station, which makes the nose smooth.
 */
export interface NacaCurve {
  readonly kind: 'naca';
  readonly thickness: number;
  readonly meanLine: MeanLine;
  readonly placement: Affine;
}

/** Joint and scale of the five-digit mean lines 210 to 250, for a design lift coefficient of 0.3. */
const FIVE_DIGIT_LINES: Record<string, readonly [joint: number, scale: number] | undefined> = {
  '10': [0.058, 361.4],
  '20': [0.126, 51.64],
  '30': [0.2025, 15.957],
  '40': [0.29, 6.643],
  '50': [0.391, 3.23],
};

function fourDigitLine(code: string): MeanLine {
  const camber = Number(code[0]) / 100;
  const joint = Number(code[1]) / 10;
  if (camber === 0) return { joint: 0, front: [], back: [] };
  if (joint === 0) throw inputFault(`NACA ${code} has camber, but its second digit gives the camber no position.`);
  return {
    joint,
    front: [0, 2 * joint, -1].map((term) => (term * camber) / joint ** 2),
    back: [1 - 2 * joint, 2 * joint, -1].map((term) => (term * camber) / (1 - joint) ** 2),
  };
}

function fiveDigitLine(code: string): MeanLine {
  const row = FIVE_DIGIT_LINES[code.slice(1, 3)];
  if (!row)
    throw inputFault(
      `NACA ${code} has no standard mean line.`,
      {},
      'Its second and third digits must be 10, 20, 30, 40 or 50.',
    );
  const [joint, scale] = row;
  const factor = (scale / 6) * (Number(code[0]) / 2);
  return {
    joint,
    front: [0, joint ** 2 * (3 - joint), -3 * joint, 1].map((term) => term * factor),
    back: [1, -1].map((term) => term * factor * joint ** 3),
  };
}

export function nacaCurve(code: string): NacaCurve {
  if (!/^\d{4,5}$/.test(code)) {
    throw inputFault(`"${code}" is not a NACA code.`, {}, 'Give four or five digits, such as "0012" or "23012".');
  }
  const thickness = Number(code.slice(-2)) / 100;
  if (thickness === 0)
    throw inputFault(`NACA ${code} has no thickness.`, {}, 'The last two digits give it in per cent.');
  const meanLine = code.length === 4 ? fourDigitLine(code) : fiveDigitLine(code);
  return { kind: 'naca', thickness, meanLine, placement: IDENTITY };
}

export function nacaJet({ thickness, meanLine, placement }: NacaCurve, t: number): [number, number, number, number] {
  const x = t * t;
  const sign = Math.sign(t);
  // The last coefficient is the one that closes the trailing edge.
  const even = x * (-0.126 + x * (-0.3516 + x * (0.2843 - 0.1036 * x)));
  const evenByX = -0.126 + x * (-0.7032 + x * (0.8529 - 0.4144 * x));
  const offset = x === 1 ? 0 : -5 * thickness * (0.2969 * t + sign * even);
  const offsetRate = -5 * thickness * (0.2969 + sign * evenByX * 2 * t);

  const terms = x < meanLine.joint ? meanLine.front : meanLine.back;
  let [height, slope, bend] = [0, 0, 0];
  for (let power = terms.length - 1; power >= 0; power--) {
    bend = bend * x + 2 * slope;
    slope = slope * x + height;
    height = height * x + terms[power];
  }
  const cos = 1 / Math.sqrt(1 + slope * slope);
  const sin = slope * cos;
  const turnRate = bend * cos * cos * 2 * t;
  const px = x - offset * sin;
  const py = height + offset * cos;
  const dx = 2 * t - offsetRate * sin - offset * cos * turnRate;
  const dy = 2 * t * slope + offsetRate * cos - offset * sin * turnRate;
  const [a, b, c, d, e, f] = placement;
  return [a * px + c * py + e, b * px + d * py + f, a * dx + c * dy, b * dx + d * dy];
}
