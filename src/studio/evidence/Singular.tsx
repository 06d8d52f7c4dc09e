import { CircleDashed } from 'lucide-react';
import { useState } from 'react';
import { counted } from '../../kernel/base/wording.ts';
import { lookAt } from '../lookAt.ts';

/** Says what the dashed rings on the mesh are, where no peak's own note does. "Go to" visits them in turn. */
export default function Singular({ points }: { readonly points: readonly (readonly number[])[] }) {
  const [visits, setVisits] = useState(0);
  const visit = (): void => {
    lookAt(points[visits % points.length]);
    setVisits(visits + 1);
  };
  return (
    <ul className="notes" aria-label="Singular points">
      <li>
        <CircleDashed size={14} />
        <p>
          {counted(points.length, 'singular point')}: the field grows there with every refinement, so the colour range
          leaves {points.length === 1 ? 'it' : 'them'} out.{' '}
          <button type="button" className="link" onClick={visit}>
            Go to
          </button>
        </p>
      </li>
    </ul>
  );
}
