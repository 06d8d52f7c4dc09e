import type { ReactNode } from 'react';
import type { Extreme } from '../../../workers/pictureShade.ts';
import type { Paint } from './colourings.ts';
import { clippedEnds, ticksOf } from './scales.ts';
import './Legend.css';

interface Props {
  /** Without values for cells, the scale clips none. */
  readonly paint: Omit<Paint, 'shade' | 'location'> & Partial<Paint>;
  /** Beside the title. */
  readonly control?: ReactNode;
  /** Says where an extreme lies that the scale has clipped. */
  readonly beyond?: (word: string, extreme: Extreme) => ReactNode;
}

export function ColourBar({ paint, control, beyond }: Props) {
  const { title, unit = '', scale, shade, map, bright, ends, location } = paint;
  const [below, above] = shade && location === 'cell' ? clippedEnds(scale, shade) : [false, false];
  const ticks = ticksOf(scale);
  const signs = [below ? '≤ ' : '', ...ticks.slice(2).map(() => ''), above ? '≥ ' : ''];
  return (
    <figure className="card legend" aria-label={`Legend: ${title}`}>
      {below && shade && beyond?.('Least', shade.least)}
      {above && shade && beyond?.('Most', shade.most)}
      <div className="legend-title">
        <span>{title}</span>
        {control}
      </div>
      <div
        className="legend-bar"
        style={{ background: `linear-gradient(to ${bright === 'high' ? 'right' : 'left'}, ${map.join()})` }}
      >
        {ends?.map((word, end) => (
          <span key={word} className={(end === 1) === (bright === 'high') ? 'on-bright' : 'on-dark'}>
            {word}
          </span>
        ))}
      </div>
      <div className="legend-ticks">
        {ticks.map(({ at, text }, index) => (
          <span key={index} style={{ left: `${100 * at}%` }}>
            {signs[index] + text + unit}
          </span>
        ))}
      </div>
    </figure>
  );
}
