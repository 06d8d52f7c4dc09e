import { countText } from '../../kernel/base/wording.ts';
import type { Layering } from '../../kernel/mesh/layering.ts';
import { numberText } from '../numbers.ts';
import type { OverlayName } from '../viewport/look.ts';
import { FORCE_COLOURS, placeOfForce } from './forces.ts';

const TICKS = [-1, -0.1, 0, 0.1, 1];

function ForceLegend() {
  return (
    <figure className="card legend" aria-label="Legend: Spring force">
      <div className="legend-title">
        <span>Spring force</span> <span className="legend-extreme">over its stiffness</span>
      </div>
      <div className="legend-bar" style={{ background: `linear-gradient(to right, ${FORCE_COLOURS.join()})` }}>
        <span className="on-dark">stretched</span>
        <span className="on-dark">compressed</span>
      </div>
      <div className="legend-ticks">
        {TICKS.map((force) => (
          <span key={force} style={{ left: `${100 * placeOfForce(force)}%` }}>
            {numberText(force)}
          </span>
        ))}
      </div>
    </figure>
  );
}

function PipesKey({ layering: { wallPipes, pipeStarts } }: { readonly layering: Layering }) {
  return (
    <figure className="card legend marks-key" aria-label="Key to the pipes">
      <p>
        <i className="closure" /> Pipes from the walls <b>{countText(wallPipes)}</b>
      </p>
      <p>
        <i className="marked" /> From fans and splits <b>{countText(pipeStarts.length - 1 - wallPipes)}</b>
      </p>
      <p>
        <i className="kept" /> Ends of pipes, and other cells
      </p>
    </figure>
  );
}

export default function OverlayLegend(props: { readonly overlay: OverlayName; readonly layering: Layering }) {
  return props.overlay === 'springs' ? <ForceLegend /> : <PipesKey layering={props.layering} />;
}
