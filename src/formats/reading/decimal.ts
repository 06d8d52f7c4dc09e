const EXACT_POWERS = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** Powers of ten up to this either way are tabled, each as the sum of two doubles. */
const WIDEST_EXPONENT = 100;
const TABLE_BITS = 512;
const POWERS = new Float64Array(2 * (2 * WIDEST_EXPONENT + 1));
for (let exponent = -WIDEST_EXPONENT; exponent <= WIDEST_EXPONENT; exponent++) {
  const [unit, power] = [1n << BigInt(TABLE_BITS), 10n ** BigInt(Math.abs(exponent))];
  const scaled = exponent < 0 ? unit / power : unit * power;
  const high = Number(scaled);
  POWERS.set([high / Number(unit), Number(scaled - BigInt(high)) / Number(unit)], 2 * (exponent + WIDEST_EXPONENT));
}

const SPLITTER = 134217729;
/** Bounds the relative error of the sums below, and of the digits past the 30th. */
const DOUBT = 1e-28;

/** What rounding took from `product`, which is a · b. After Dekker, "A floating-point technique for extending the available precision". */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/**
 * The double nearest to (head · 10^tailDigits + tail) · 10^exponent, where head and tail have 15 digits at most.
 * NaN in the rare case that twice a double's precision cannot decide it.
 */
export function nearestDouble(head: number, tail: number, tailDigits: number, exponent: number): number {
  if (tailDigits === 0 && exponent >= -22 && exponent <= 22)
    return exponent < 0 ? head / EXACT_POWERS[-exponent] : head * EXACT_POWERS[exponent];
  if (!(Math.abs(exponent) <= WIDEST_EXPONENT)) return NaN;
  const shifted = head * EXACT_POWERS[tailDigits];
  const high = shifted + tail;
  const low = productError(head, EXACT_POWERS[tailDigits], shifted) + (tail - (high - shifted));
  const row = 2 * (exponent + WIDEST_EXPONENT);
  const product = high * POWERS[row];
  const rest = productError(high, POWERS[row], product) + (high * POWERS[row + 1] + low * POWERS[row]);
  const above = product + (rest + DOUBT * product);
  return above === product + (rest - DOUBT * product) ? above : NaN;
}
