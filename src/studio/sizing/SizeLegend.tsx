import { countText } from '../../kernel/base/wording.ts';
import { ColourBar } from '../viewport/ColourBar.tsx';
import { VIRIDIS } from '../viewport/colourMaps.ts';
import { useSizeField } from './sizeField.ts';
import { scaleOfSizes } from './sizeScale.ts';

const LOOK = { title: 'Size asked', map: VIRIDIS, bright: 'low', ends: ['fine', 'coarse'] } as const;

export default function SizeLegend() {
  const picture = useSizeField((state) => state.picture);
  const cells = useSizeField((state) => state.cells);
  const trouble = useSizeField((state) => state.trouble);
  if (!picture) return <p className="card legend muted">{trouble ?? 'Working out the sizes…'}</p>;
  const aside = trouble ? 'out of date' : cells && `about ${countText(Math.round(Number(cells.toPrecision(2))))} cells`;
  return (
    <ColourBar
      paint={{ ...LOOK, scale: scaleOfSizes(picture) }}
      control={
        <span className="legend-aside" title={trouble}>
          {aside}
        </span>
      }
    />
  );
}
