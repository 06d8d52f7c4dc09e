import { ChevronLeft, ChevronRight, Trash2 } from 'lucide-react';
import { applyAffine } from '../../kernel/math/plane.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { encloses } from '../sketch/domain.ts';
import { Floating } from '../viewport/Floating.tsx';
import { toPixel, toStudy, type View } from '../viewport/view.ts';
import { CUT_KINDS, cutKindOf } from './chain.ts';
import {
  bendSide,
  canBend,
  chooseNext,
  cutCorner,
  insertAfter,
  removePoint,
  sideOf,
  type Chosen,
} from './chosenPoint.ts';
import { DimensionField } from './DimensionField.tsx';
import { coordinatesOf, cutLabel } from './dimensions.ts';

const CUTS = {
  fillet: { label: 'Fillet', title: 'Round this corner (F)', caption: 'Radius' },
  chamfer: { label: 'Chamfer', title: 'Cut this corner off (Shift+F)', caption: 'Length' },
};

/** In pixels: from the point to its card, and the card's size with every field. */
const GAP = 20;
const SIZE = { width: 270, height: 150 };
const DIAGONALS = [
  [1, -1],
  [1, 1],
  [-1, -1],
  [-1, 1],
] as const;

/** The chosen point's coordinates, and what can be done to it. It stands off the shape where it finds room. */
export function PointCard({ chosen, view }: { readonly chosen: Chosen; readonly view: View }) {
  const { outline, node } = chosen;
  const [x, y] = toPixel(view, applyAffine(outline.placement, node.at));
  const roomy = DIAGONALS.filter(([u, v]) => {
    const [across, down] = [x + u * (GAP + SIZE.width), y + v * (GAP + SIZE.height)];
    return across > 0 && across < view.width && down > 100 && down < view.height;
  });
  const way = roomy.find(([u, v]) => !encloses(outline, toStudy(view, [x + u * GAP, y + v * GAP]))) ?? roomy.at(0);
  const [kind, cut, side] = [cutKindOf(outline, node), cutLabel(outline, node), sideOf(node)];
  return (
    <Floating at={[x, y]} way={way ?? DIAGONALS[0]} gap={GAP} height={SIZE.height}>
      <section className="card point-card" aria-label="Chosen point">
        <header>
          <strong aria-live="polite">{node.name}</strong>
          <IconButton
            small
            icon={ChevronLeft}
            label="Previous point"
            title="Previous point (B)"
            onClick={() => chooseNext(-1)}
          />
          <IconButton
            small
            icon={ChevronRight}
            label="Next point"
            title="Next point (N)"
            onClick={() => chooseNext(1)}
          />
          {side && (
            <IconButton
              small
              icon={Trash2}
              label="Delete the point"
              title="Delete the point (Del)"
              onClick={removePoint}
            />
          )}
        </header>
        <div className="coordinates">
          {coordinatesOf(outline, node).map((dimension, axis) => (
            <DimensionField key={dimension.name} outline={outline} dimension={dimension} caption={'xy'[axis]} />
          ))}
        </div>
        <div className="segmented">
          {node.cut &&
            CUT_KINDS.map((each) => (
              <button
                key={each}
                type="button"
                title={CUTS[each].title}
                aria-pressed={each === kind}
                onClick={() => cutCorner(each)}
              >
                {CUTS[each].label}
              </button>
            ))}
          {canBend(chosen) && (
            <button type="button" title="Change the side that follows (A)" onClick={bendSide}>
              {side?.segment.type === 'line' ? 'Bend' : 'Straighten'}
            </button>
          )}
          {side && (
            <button type="button" title="Insert a point in the side that follows (I)" onClick={insertAfter}>
              Insert
            </button>
          )}
        </div>
        {cut && kind && (
          <DimensionField key={cut.name} outline={outline} dimension={cut} caption={CUTS[kind].caption} />
        )}
      </section>
    </Floating>
  );
}
