import type { CSSProperties } from 'react';
import { startSliding } from '../controls/sliding.ts';
import type { ControlProps } from './control.ts';
import { NumberControl } from './numberControls.tsx';

const STOPS = 40;

/** A number to drag, beside its field. Ends above zero are spread by ratio. An expression has no slider to overwrite it. */
export function SliderControl(props: ControlProps) {
  const { option, value, onChange } = props;
  const [spread, gather] = option.slider![0] > 0 ? [Math.log, Math.exp] : [Number, Number];
  const [low, high] = option.slider!.map((end) => spread(end));
  if (typeof value !== 'number') return <NumberControl {...props} />;
  const stop = Math.max(0, Math.min(STOPS, Math.round((STOPS * (spread(value) - low)) / (high - low)) || 0));
  return (
    <span className="inline-controls sliding">
      <input
        type="range"
        className="slider"
        style={{ '--filled': `${(100 * stop) / STOPS}%` } as CSSProperties}
        aria-label={option.title}
        aria-valuetext={String(value)}
        max={STOPS}
        value={stop}
        onPointerDown={startSliding}
        onChange={({ target }) =>
          onChange(Number(gather(low + ((high - low) * target.valueAsNumber) / STOPS).toPrecision(2)))
        }
      />
      <NumberControl {...props} path={undefined} />
    </span>
  );
}
