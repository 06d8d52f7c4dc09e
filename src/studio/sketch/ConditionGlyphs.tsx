import { memo, useMemo } from 'react';
import { compileFormula, evaluateNumber } from '../../kernel/math/expression/compile.ts';
import type { Point } from '../../kernel/math/plane.ts';
import type { WrittenCondition } from '../../study/schema.ts';
import { useDocument } from '../store/document.ts';
import { toPixel, toStudy, type View } from '../viewport/view.ts';
import { conditionText, kindOf } from './conditionKinds.ts';
import { arrows, hatching, labelStation, offset, waves, type Station } from './glyphs.ts';
import { useOutlines } from './outlines.ts';
import { chained, conditionsByEdge, type Sides } from './sides.ts';
import type { Strand } from './strands.ts';
import { pathOf, trace, type Polyline } from './trace.ts';

type Parameters = ReadonlyMap<string, number>;

/** A faulty expression is named in the panel; here its arrows simply point inward. */
function inflowOf(condition: WrittenCondition, parameters: Parameters, view: View): (pixel: Point) => number {
  try {
    const flux = compileFormula(condition.flux ?? 0, parameters, {});
    return (pixel) => flux.at(...toStudy(view, pixel));
  } catch {
    return () => 1;
  }
}

function pointOf({ at }: WrittenCondition, parameters: Parameters): number[] | undefined {
  try {
    return at?.map((coordinate) => evaluateNumber(coordinate, parameters));
  } catch {
    return undefined;
  }
}

/** In pixels: the least width or height of a closed side that has room for a label. */
const LEAST_LABELLED = 26;

function isRoomy(line: Polyline): boolean {
  return line.some(([x, y]) => Math.abs(x - line[0][0]) + Math.abs(y - line[0][1]) > LEAST_LABELLED);
}

function Label({
  station,
  outward,
  text,
}: {
  readonly station: Station;
  readonly outward: number;
  readonly text: string;
}) {
  const [x, y] = offset(station, 0, outward);
  const sideways = -station.along[1];
  const anchor = sideways > 0.6 ? 'start' : sideways < -0.6 ? 'end' : 'middle';
  return (
    <text x={x + (anchor === 'middle' ? 0 : -4 * sideways)} y={y} textAnchor={anchor}>
      {text}
    </text>
  );
}

interface GlyphProps {
  readonly condition: WrittenCondition;
  readonly strands: readonly Strand[];
  readonly view: View;
}

function SideGlyphs({ condition, strands, view }: GlyphProps) {
  const parameters = useOutlines((state) => state.parameters);
  const kind = kindOf(condition);
  const lines = trace(strands, view);
  const inflow = kind === 'flux' && inflowOf(condition, parameters, view);
  const glyphs = lines.flatMap((line) =>
    inflow ? arrows(line, inflow) : kind === 'value' ? hatching(line) : waves(line),
  );
  const station = labelStation(lines.filter(isRoomy));
  return (
    <g className={`condition ${kind}`} data-condition={kind} data-on={[condition.on].flat().join(' ')}>
      <path className="side" d={pathOf(lines)} />
      <path d={pathOf(glyphs)} />
      {station && <Label station={station} outward={kind === 'value' ? 19 : 28} text={conditionText(condition)} />}
    </g>
  );
}

/** Each condition along the sides where it wins: hatching for a value, arrows for a flux, waves for a transfer. */
export const ConditionGlyphs = memo(function ConditionGlyphs({
  sides,
  view,
}: {
  readonly sides: Sides;
  readonly view: View;
}) {
  const conditions = useDocument(({ study }) => study.physics?.conditions);
  const parameters = useOutlines((state) => state.parameters);
  const shown = useMemo(() => {
    const holding = [...conditionsByEdge(sides, conditions ?? [])];
    return (conditions ?? []).map((condition) => {
      const edges = holding.filter(([, winner]) => winner === condition).map(([edge]) => edge);
      return { condition, strands: chained(sides, edges) };
    });
  }, [sides, conditions]);

  return shown.map(({ condition, strands }, index) => {
    const kind = kindOf(condition);
    if (kind === 'free') return null;
    const point = pointOf(condition, parameters);
    if (!point) return strands.length > 0 && <SideGlyphs key={index} {...{ condition, strands, view }} />;
    const at = toPixel(view, point);
    return (
      <g key={index} className={`condition ${kind}`} data-condition={kind}>
        <circle cx={at[0]} cy={at[1]} r={4} />
        <Label station={{ at, along: [0, -1] }} outward={13} text={conditionText(condition)} />
      </g>
    );
  });
});
