import type { EllipseCurve } from '../../kernel/geometry/curve.ts';
import { axesOf } from '../../kernel/geometry/trim.ts';
import type { Point } from '../../kernel/math/plane.ts';
import { INNER_MARK, type DrawingWriter, type Trace } from '../drawing/drawing.ts';
import { FULL_TURN, isWhole } from '../drawing/traces.ts';
import { distinctNames, type NameRules } from '../names.ts';
import { UNIT_CODES } from './document.ts';
import { APPLICATION, skeleton, type Tag } from './skeleton.ts';

const LONGEST_NAME = 200;
/** Beside what AutoCAD forbids, a caret goes, since with the next letter it spells a control character. */
const LAYER_NAMES: NameRules = {
  clean: (name) =>
    name
      .replace(/[<>/\\":;?*|=,^`\p{Cc}]/gu, '_')
      .slice(0, LONGEST_NAME)
      .trim(),
  key: (name) => name.toUpperCase(),
  reserved: ['Defpoints'],
};

const [RATIONAL, PLANAR] = [4, 8];

const point = (code: number, [x, y]: Point): Tag[] => [
  [code, x],
  [code + 10, y],
  [code + 20, 0],
];

const withinTurn = (angle: number): number => ((angle % FULL_TURN) + FULL_TURN) % FULL_TURN;

type Entity = readonly [type: string, tags: readonly Tag[]];

/** The arcs of a DXF file all run anticlockwise. */
function conicOf(trace: Trace, curve: EllipseCurve): Entity {
  const { major, radii, phase, isClockwise, isCircle } = axesOf(curve);
  const ends = isClockwise ? [phase - trace.to, phase] : [-phase, trace.to - phase];
  if (!isCircle) {
    const [start, end] = isWhole(trace) ? [0, FULL_TURN] : ends.map(withinTurn);
    // prettier-ignore
    return ['ELLIPSE', [[100, 'AcDbEllipse'], ...point(10, curve.center), ...point(11, major), [40, radii[1] / radii[0]], [41, start], [42, end]]];
  }
  const circle: Tag[] = [[100, 'AcDbCircle'], ...point(10, curve.center), [40, radii[0]]];
  const [start, end] = ends.map((angle) => (withinTurn(angle + Math.atan2(major[1], major[0])) * 180) / Math.PI);
  return isWhole(trace) ? ['CIRCLE', circle] : ['ARC', [...circle, [100, 'AcDbArc'], [50, start], [51, end]]];
}

function entityOf(trace: Trace): Entity {
  const { curve } = trace;
  if (curve.kind === 'line') return ['LINE', [[100, 'AcDbLine'], ...point(10, curve.from), ...point(11, curve.to)]];
  if (curve.kind === 'ellipse') return conicOf(trace, curve);
  const { degree, knots, points, weights } = curve;
  // prettier-ignore
  return ['SPLINE', [
    [100, 'AcDbSpline'], [210, 0], [220, 0], [230, 1], [70, PLANAR + (weights ? RATIONAL : 0)],
    [71, degree], [72, knots.length], [73, points.length], [74, 0],
    ...knots.map((knot): Tag => [40, knot]),
    ...(weights ?? []).map((weight): Tag => [41, weight]),
    ...points.flatMap((control) => point(10, control)),
  ]];
}

/** This version's text is in a code page, with escapes for all else. */
const inAscii = (text: string): string =>
  text.replace(/[^ -~]/g, (letter) => `\\U+${letter.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`);

/** Text in the format of AutoCAD 2000, the oldest with splines and ellipses that programs still widely read. */
export const writeDxf: DrawingWriter = ({ loops, inner, box, units }, tell) => {
  const traces = [...loops.flat(), ...inner.flat()];
  const sides = [...new Set(traces.flatMap(({ side }) => side ?? []))];
  const layers = distinctNames(sides, LAYER_NAMES, tell).map(inAscii);
  const layerOf = new Map<string | undefined, string>(sides.map((side, i) => [side, layers[i]]));
  // prettier-ignore
  const mark: Tag[] = [[1001, APPLICATION], [1000, INNER_MARK]];
  const entities = traces.map((trace): Entity => {
    const [type, tags] = entityOf(trace);
    return [type, [[100, 'AcDbEntity'], [8, layerOf.get(trace.side) ?? '0'], ...tags, ...(trace.isInner ? mark : [])]];
  });
  return skeleton({ box, unitCode: units ? UNIT_CODES[units] : 0, layers, entities })
    .map(([code, value]) => `${String(code).padStart(3)}\n${value}\n`)
    .join('');
};
