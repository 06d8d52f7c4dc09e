// The area of combined outlines, as the integral over y of the width that a level line finds inside.

const SAMPLES = 64;
/** A strip 2 high is cut into this many panels before any is judged by its error. */
const PANELS = 16;
const PANEL_ERROR = 1e-12;
const DEEPEST = 14;

/** A piece as runs along which y only rises or only falls. */
function runsOf(piece) {
  const height = (t) => piece(t)[1];
  const stops = [0];
  for (let i = 0; i <= SAMPLES; i++) {
    let [low, high] = [(i - 1) / SAMPLES, (i + 1) / SAMPLES];
    const [rise, onward] = [height(i / SAMPLES) - height(low), height(high) - height(i / SAMPLES)];
    if (rise === 0 || rise * onward > 0) continue;
    for (let round = 0; round < 50; round++) {
      const third = (high - low) / 3;
      if (rise * (height(low + third) - height(high - third)) < 0) low += third;
      else high -= third;
    }
    if (low > stops.at(-1) && low < 1) stops.push(low);
  }
  return stops.map((from, i) => {
    const ends = [from, stops[i + 1] ?? 1].sort((s, t) => height(s) - height(t));
    return { piece, ends, bottom: height(ends[0]), top: height(ends[1]) };
  });
}

function crossingOf({ piece, ends: [first, last] }, y) {
  let [below, above] = [first, last];
  for (let round = 0; round < 42; round++) {
    const middle = (below + above) / 2;
    if (piece(middle)[1] < y) below = middle;
    else above = middle;
  }
  return piece(below)[0];
}

const APPLY = { add: (was, is) => was || is, subtract: (was, is) => was && !is, intersect: (was, is) => was && is };

function widthAt(shapes, runs, y) {
  const crossings = runs.map((run) => ({ x: crossingOf(run, y), shape: run.shape })).sort((a, b) => a.x - b.x);
  const isIn = shapes.map(() => false);
  let width = 0;
  for (let i = 0; i + 1 < crossings.length; i++) {
    isIn[crossings[i].shape] = !isIn[crossings[i].shape];
    if (shapes.reduce((was, { mode }, k) => APPLY[mode](was, isIn[k]), false))
      width += crossings[i + 1].x - crossings[i].x;
  }
  return width;
}

/** Simpson's rule, halved where it disagrees with itself. */
function simpson(f, from, to, [first, middle, last], depth) {
  const [early, late] = [0.25, 0.75].map((share) => f(from + share * (to - from)));
  const coarse = ((to - from) * (first + 4 * middle + last)) / 6;
  const fine = ((to - from) * (first + 4 * early + 2 * middle + 4 * late + last)) / 12;
  if (depth === DEEPEST || Math.abs(fine - coarse) < 15 * PANEL_ERROR) return fine + (fine - coarse) / 15;
  const half = (from + to) / 2;
  return (
    simpson(f, from, half, [first, early, middle], depth + 1) + simpson(f, half, to, [middle, late, last], depth + 1)
  );
}

/** Of shapes `{ mode, pieces }` about 1 across, each filled even-odd. A greater `care` overlooks fewer tiny features. */
export function areaOf(all, care = 1) {
  const shapes = all.filter(({ mode }) => mode in APPLY);
  const runs = shapes.flatMap(({ pieces }, shape) => pieces.flatMap(runsOf).map((run) => ({ ...run, shape })));
  const levels = runs.flatMap(({ bottom, top }) => [bottom, top]).sort((a, b) => a - b);
  let area = 0;
  for (let i = 0; i + 1 < levels.length; i++) {
    const [middle, half] = [(levels[i] + levels[i + 1]) / 2, (levels[i + 1] - levels[i]) / 2];
    if (half < 1e-13) continue;
    const own = runs.filter(({ bottom, top }) => bottom < middle && middle < top);
    // The cosine smooths away the square roots where a curve turns back.
    const f = (angle) => widthAt(shapes, own, middle - half * Math.cos(angle)) * half * Math.sin(angle);
    const panels = Math.ceil(care * PANELS * Math.sqrt(half));
    for (let panel = 0; panel < panels; panel++) {
      const angles = [0, 0.5, 1].map((share) => (Math.PI * (panel + share)) / panels);
      area += simpson(f, angles[0], angles[2], angles.map(f), 0);
    }
  }
  return area;
}
