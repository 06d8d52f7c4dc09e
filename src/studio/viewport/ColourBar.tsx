import type { ReactNode } from 'react';
import type { Extreme } from '../../../workers/pictureShade.ts';
import type { Paint } from './colourings.ts';
import { clippedEnds, ticksOf } from './scales.ts';
import './Legend.css';

interface Props {
  /** Without values, the scale clips none. */
  readonly paint: Omit<Paint, 'shade' | 'location'> & Partial<Paint>;
  /** What one on the ticks stands for, under a prefixed unit. */
  readonly factor?: number;
  /** In place of the title. */
  readonly heading?: ReactNode;
  /** Over the title. */
  readonly rows?: ReactNode;
  /** Beside the title. */
  readonly control?: ReactNode;
  /** Says where an extreme lies that the scale has clipped. */
  readonly beyond?: (word: string, extreme: Extreme) => ReactNode;
}

function gradientOf({ map, bright, part: [from, to] = [0, 1] }: Props['paint']): string {
  const stops = map.map((colour, index) => `${colour} ${(100 * (index / (map.length - 1) - from)) / (to - from)}%`);
  return `linear-gradient(to ${bright === 'high' ? 'right' : 'left'}, ${stops.join()})`;
}

export function ColourBar({ paint, factor = 1, heading, rows, control, beyond }: Props) {
  const { title, unit = '', scale, shade, bright, ends } = paint;
  const [below, above] = shade ? clippedEnds(scale, shade) : [false, false];
  const ticks = ticksOf({ ...scale, low: scale.low / factor, high: scale.high / factor }, [below, above]);
  return (
    <figure className="card legend" aria-label={`Legend: ${title}`}>
      {rows}
      {below && shade && beyond?.('Least', shade.least)}
      {above && shade && beyond?.('Most', shade.most)}
      <div className="legend-title">
        {heading ?? <span>{title}</span>}
        {control}
      </div>
      <div className="legend-bar" style={{ background: gradientOf(paint) }}>
        {ends?.map((word, end) => (
          <span key={word} className={(end === 1) === (bright === 'high') ? 'on-bright' : 'on-dark'}>
            {word}
          </span>
        ))}
      </div>
      <div className="legend-ticks">
        {ticks.map(({ at, text }, index) => (
          <span key={index} style={{ left: `${100 * at}%` }}>
            {text + unit}
          </span>
        ))}
      </div>
    </figure>
  );
}
