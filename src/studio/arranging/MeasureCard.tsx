import { distance, type Point } from '../../kernel/math/plane.ts';
import { TextInput } from '../controls/TextInput.tsx';
import { numberText } from '../numbers.ts';
import { tidy } from '../rounding.ts';
import { sidesOf } from '../sketch/sides.ts';
import { useSketch } from '../sketch/sketch.ts';
import { useDocument } from '../store/document.ts';
import { useRun } from '../store/run.ts';
import { scaleBackdrop, withTypedLength } from './backdropEdits.ts';
import { lengthOfStrands, radiusOf } from './lengths.ts';
import { edgesOfPicks, pickOfEdge } from './sidePicks.ts';
import { UnderToolbar } from './UnderToolbar.tsx';
import { withUnit } from './units.ts';

const DIGITS = 6;
const lengthText = (value: number): string => withUnit(numberText(value, DIGITS));

type Figures = [label: string, value: string][];

function figuresBetween([from, to]: readonly [Point, Point]): Figures {
  const [dx, dy] = [0, 1].map((axis) => tidy(to[axis] - from[axis], distance(from, to)));
  return [
    ['Distance', lengthText(distance(from, to))],
    ['Δx', numberText(dx, DIGITS)],
    ['Δy', numberText(dy, DIGITS)],
    ['Angle', `${numberText((180 * Math.atan2(dy, dx)) / Math.PI, 5)}°`],
  ];
}

function useFiguresOfSide(): Figures {
  const edge = useSketch(({ state }) => state.hover?.edge);
  const model = useRun((state) => state.model);
  if (!model || edge === undefined || edge >= model.edges.length) return [];
  const sides = sidesOf(model);
  const strands = edgesOfPicks(sides, [pickOfEdge(sides, edge)]).map((each) => sides.strands[each]);
  const radius = radiusOf(sides.strands[edge]);
  const figures: Figures = [['Side', lengthText(lengthOfStrands(strands))]];
  return radius === undefined ? figures : [...figures, ['Radius', lengthText(radius)]];
}

/** Scales the image about the first end, so that the measured length comes to the true one. */
function calibrate([from, to]: readonly [Point, Point], length: number): void {
  const factor = length / distance(from, to);
  scaleBackdrop(from, factor);
  const end: Point = [from[0] + factor * (to[0] - from[0]), from[1] + factor * (to[1] - from[1])];
  useSketch.setState({ state: { measured: [from, end] } });
}

function Readings() {
  const measured = useSketch(({ state }) => state.measured);
  const isUnderWay = useSketch(({ state }) => state.gesture !== undefined);
  const { backdrop, units } = useDocument((state) => state.study);
  const ends = measured && distance(...measured) > 0 ? measured : undefined;
  const ofSide = useFiguresOfSide();
  const figures = [...(ends ? figuresBetween(ends) : []), ...ofSide];
  return (
    <UnderToolbar>
      <div className="card measure-card" role="status" aria-label="Measurement">
        {figures.length === 0 && <p className="muted">Click two points, or point at a side</p>}
        {figures.map(([label, value]) => (
          <p key={label}>
            <span className="muted">{label}</span> {value}
          </p>
        ))}
        {ends && backdrop && !isUnderWay && (
          <label title="Scales the image, so that the measured length comes to this.">
            True length
            <TextInput
              aria-label="True length"
              value=""
              suffix={units}
              onCommit={(text) => withTypedLength(text, (length) => calibrate(ends, length))}
            />
          </label>
        )}
      </div>
    </UnderToolbar>
  );
}

/** What the measuring tool has found: between its two points, and of the side under the pointer. */
export function MeasureCard() {
  return useSketch(({ tool }) => tool === 'measure') && <Readings />;
}
