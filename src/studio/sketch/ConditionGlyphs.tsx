import { memo, useMemo } from 'react';
import { compileFormula } from '../../kernel/math/expression/compile.ts';
import type { Point } from '../../kernel/math/plane.ts';
import type { WrittenCondition } from '../../study/schema.ts';
import { useDocument } from '../store/document.ts';
import { listOfNames } from '../store/names.ts';
import { useRun } from '../store/run.ts';
import { toPixel, toStudy, type View } from '../viewport/view.ts';
import { conditionText, kindOf } from './conditionKinds.ts';
import { arrows, chevrons, hatching, waves } from './glyphs.ts';
import { layeredMeshOf } from './layeredMesh.ts';
import { useOutlines } from './outlines.ts';
import { SideLabel } from './SideLabel.tsx';
import { chained, conditionsByEdge, edgesNamed, type Sides } from './sides.ts';
import type { Strand } from './strands.ts';
import { pathOf, trace } from './trace.ts';
import { writtenPoint } from './writtenPoint.ts';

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

interface GlyphProps {
  readonly condition: WrittenCondition;
  readonly strands: readonly Strand[];
  readonly view: View;
  /** Of a periodic side: how many arrowheads tell its pair from others, and which way they point. */
  readonly heads?: readonly [count: number, sense: number];
}

const MOST_HEADS = 3;

function SideGlyphs({ condition, strands, view, heads }: GlyphProps) {
  const parameters = useOutlines((state) => state.parameters);
  const kind = kindOf(condition);
  const lines = trace(strands, view);
  const inflow = kind === 'flux' && inflowOf(condition, parameters, view);
  const glyphs = lines.flatMap((line) =>
    heads ? chevrons(line, ...heads) : inflow ? arrows(line, inflow) : kind === 'value' ? hatching(line) : waves(line),
  );
  return (
    <g className={`condition ${kind}`} data-condition={kind} data-on={[condition.on].flat().join(' ')}>
      <path className="side" d={pathOf(lines)} />
      <path d={pathOf(glyphs)} />
      <SideLabel
        lines={lines}
        gap={kind === 'value' ? 19 : heads ? 24 : 28}
        text={conditionText(condition)}
        view={view}
      />
    </g>
  );
}

/**
 * Each condition along the sides where it wins: hatching for a value, arrows for a flux, waves for a transfer, and arrowheads
 * on both sides of a periodic pair.
 */
export const ConditionGlyphs = memo(function ConditionGlyphs({
  sides,
  view,
}: {
  readonly sides: Sides;
  readonly view: View;
}) {
  const conditions = useDocument(({ study }) => study.physics?.conditions);
  const parameters = useOutlines((state) => state.parameters);
  const mesh = useRun(layeredMeshOf);
  const shown = useMemo(() => {
    const holding = [...conditionsByEdge(sides, conditions ?? [])];
    const pairs = (conditions ?? []).filter((condition) => kindOf(condition) === 'periodic');
    return (conditions ?? []).flatMap((condition): Omit<GlyphProps, 'view'>[] => {
      const edges = holding.filter(([, winner]) => winner === condition).map(([edge]) => edge);
      if (!pairs.includes(condition)) return [{ condition, strands: chained(sides, edges, mesh) }];
      const first = new Set(edgesNamed(sides, listOfNames(condition.on)));
      return [1, -1].map((sense) => ({
        condition,
        strands: chained(
          sides,
          edges.filter((edge) => first.has(edge) === sense > 0),
          mesh,
        ),
        heads: [1 + (pairs.indexOf(condition) % MOST_HEADS), sense],
      }));
    });
  }, [sides, conditions, mesh]);

  return shown.map(({ condition, strands, heads }, index) => {
    const kind = kindOf(condition);
    if (kind === 'free') return null;
    const point = writtenPoint(condition.at, parameters);
    if (!point) return strands.length > 0 && <SideGlyphs key={index} {...{ condition, strands, view, heads }} />;
    const at = toPixel(view, point);
    return (
      <g key={index} className={`condition ${kind}`} data-condition={kind}>
        <circle cx={at[0]} cy={at[1]} r={4} />
        <text x={at[0]} y={at[1] - 15} textAnchor="middle">
          {conditionText(condition)}
        </text>
      </g>
    );
  });
});
