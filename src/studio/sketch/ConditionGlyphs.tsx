import { memo, useMemo } from 'react';
import { compileFormula } from '../../kernel/math/expression/compile.ts';
import type { Point } from '../../kernel/math/plane.ts';
import type { WrittenCondition } from '../../study/schema.ts';
import { kindOf, toneOf, type ConditionKind, type Glyph } from '../setup/conditionKinds.ts';
import { conditionText } from '../setup/conditionText.ts';
import { useDocument } from '../store/document.ts';
import { listOfNames } from '../store/names.ts';
import { conditionsIn, subjectOf } from '../store/physics.ts';
import { useRun } from '../store/run.ts';
import { toPixel, toStudy, type View } from '../viewport/view.ts';
import { deformedSidesOf, useDeformedSides } from './deformedSides.ts';
import * as glyphs from './glyphs.ts';
import { layeredMeshOf } from './layeredMesh.ts';
import { useOutlines } from './outlines.ts';
import { SideLabel } from './SideLabel.tsx';
import { chained, conditionsByEdge, edgesNamed, type Sides } from './sides.ts';
import type { Strand } from './strands.ts';
import { pathOf, trace, type Polyline } from './trace.ts';
import { writtenPoint } from './writtenPoint.ts';

interface Props {
  readonly condition: WrittenCondition;
  readonly kind: ConditionKind;
  readonly strands: readonly Strand[];
  readonly view: View;
  /** Of a periodic side: how many arrowheads tell its pair from others, and which way they point. */
  readonly heads?: readonly [count: number, sense: number];
}

/** A condition's amount at a pixel, with y down. A faulty expression is named in the panel; here it counts as 1. */
function useAmount({ condition, kind, view }: Props): (pixel: Point) => Point {
  const parameters = useOutlines((state) => state.parameters);
  const formulas = useMemo(
    () =>
      [condition[kind.keys[0]]].flat().map((part) => {
        try {
          return compileFormula(typeof part === 'string' ? part : Number(part ?? 0), parameters, {});
        } catch {
          return compileFormula(1);
        }
      }),
    [condition, kind, parameters],
  );
  return (pixel) => {
    const [x, y = 0] = formulas.map((formula) => formula.at(...toStudy(view, pixel)));
    return [x, -y];
  };
}

type Drawing = (line: Polyline, amountAt: (pixel: Point) => Point, heads: Props['heads']) => Polyline[];

/** How each is drawn, and in pixels how far from the side its label stands. */
const DRAWINGS: Record<Glyph, readonly [Drawing, gap: number]> = {
  hatching: [glyphs.hatching, 19],
  rollers: [glyphs.rollers, 21],
  knives: [glyphs.knives, 22],
  dashes: [glyphs.dashes, 19],
  springs: [glyphs.springs, 28],
  waves: [glyphs.waves, 28],
  across: [glyphs.arrowTips, 25],
  inflow: [(line, amountAt) => glyphs.arrows(line, (pixel) => amountAt(pixel)[0]), 28],
  vector: [(line, amountAt) => glyphs.vectors(line, amountAt), 34],
  bearing: [(line, amountAt) => glyphs.vectors(line, amountAt, true), 34],
  chevrons: [(line, _, [count, sense] = [1, 1]) => glyphs.chevrons(line, count, sense), 24],
};

const MOST_HEADS = 3;

function SideGlyphs(props: Props) {
  const { condition, kind, strands, view, heads } = props;
  const text = useDocument(({ study }) => conditionText(study, condition));
  const amountAt = useAmount(props);
  const [draw, gap] = DRAWINGS[kind.glyph!];
  const lines = trace(strands, view);
  return (
    <g className={`condition ${toneOf(kind)}`} data-condition={kind.name} data-on={[condition.on].flat().join(' ')}>
      <path className="side" d={pathOf(lines)} />
      <path d={pathOf(lines.flatMap((line) => draw(line, amountAt, heads)))} />
      <SideLabel {...{ lines, gap, text, view }} />
    </g>
  );
}

/** In pixels. */
const POINT_ARROW = 38;

/** A force is an arrow from its point, and a support a triangle for each direction that it holds. */
function figureAt([x, y]: Point, { displacement }: WrittenCondition, force: Point | undefined): Polyline[] {
  const scale = force ? POINT_ARROW / Math.hypot(...force) : 0;
  if (force && Number.isFinite(scale)) return glyphs.arrow([x, y], [x + scale * force[0], y + scale * force[1]], 8);
  const triangle = (at: (across: number, away: number) => Point): Polyline => [
    at(0, 0),
    at(-7, 13),
    at(7, 13),
    at(0, 0),
  ];
  return [
    triangle((across, away) => [x - away, y + across]),
    triangle((across, away) => [x + across, y + away]),
  ].filter((_, axis) => displacement && displacement[axis] !== null);
}

function PointGlyph(props: Props) {
  const { condition, kind, view } = props;
  const text = useDocument(({ study }) => conditionText(study, condition));
  const parameters = useOutlines((state) => state.parameters);
  const amountAt = useAmount(props);
  const point = writtenPoint(condition.at, parameters);
  const deformed = useDeformedSides();
  if (!point) return null;
  const at = toPixel(view, deformed?.placeOf(point) ?? point);
  const force = kind.glyph === 'vector' ? amountAt(at) : undefined;
  const figure = pathOf(figureAt(at, condition, force));
  return (
    <g className={`condition ${toneOf(kind)}`} data-condition={kind.name}>
      <path className="halo" d={figure} />
      <path className="side" d={figure} />
      <circle cx={at[0]} cy={at[1]} r={4} />
      <text x={at[0]} y={at[1] + (force && force[1] < 0 ? 16 : -15)} textAnchor="middle">
        {text}
      </text>
    </g>
  );
}

/** Each condition at its point, or along the sides where it wins. A periodic pair has arrowheads on both of its sides. */
export const ConditionGlyphs = memo(function ConditionGlyphs({
  sides,
  view,
}: {
  readonly sides: Sides;
  readonly view: View;
}) {
  const conditions = useDocument(({ study }) => conditionsIn(study));
  const subject = useDocument(({ study }) => subjectOf(study));
  const layered = useRun(layeredMeshOf);
  const mesh = deformedSidesOf(sides.model, useDeformedSides())?.mesh ?? layered;
  const shown = useMemo(() => {
    const holding = [...conditionsByEdge(sides, conditions)];
    const pairs = conditions.filter(({ periodic }) => periodic !== undefined);
    return conditions.flatMap((condition): Omit<Props, 'view'>[] => {
      const kind = kindOf(subject, condition);
      if (!kind.glyph) return [];
      const edges = holding.filter(([, winner]) => winner === condition).map(([edge]) => edge);
      if (!pairs.includes(condition)) return [{ condition, kind, strands: chained(sides, edges, mesh) }];
      const first = new Set(edgesNamed(sides, listOfNames(condition.on)));
      return [1, -1].map((sense) => ({
        condition,
        kind,
        strands: chained(
          sides,
          edges.filter((edge) => first.has(edge) === sense > 0),
          mesh,
        ),
        heads: [1 + (pairs.indexOf(condition) % MOST_HEADS), sense],
      }));
    });
  }, [sides, conditions, subject, mesh]);

  return shown.map((props, index) =>
    props.condition.at ? (
      <PointGlyph key={index} {...props} view={view} />
    ) : (
      props.strands.length > 0 && <SideGlyphs key={index} {...props} view={view} />
    ),
  );
});
