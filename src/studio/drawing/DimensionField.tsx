import { SlidersHorizontal } from 'lucide-react';
import { useId, useState } from 'react';
import { IconButton } from '../controls/IconButton.tsx';
import { TextInput } from '../controls/TextInput.tsx';
import type { Outline } from '../sketch/outlines.ts';
import { makeParameter, textOf, typeDimension, type Dimension } from './dimensions.ts';

interface Props {
  readonly outline: Outline;
  readonly dimension: Dimension;
  /** What stands before the field. */
  readonly caption?: string;
  readonly onDone?: () => void;
}

/** Types a dimension, or makes a parameter of it. A refusal is told under it. */
export function DimensionField({ outline, dimension, caption, onDone }: Props) {
  const [refused, setRefused] = useState<{ reason: string; text?: string; outline: Outline }>();
  // Any edit that takes effect makes a refusal stale.
  const { reason: refusal, text: kept } = refused?.outline === outline ? refused : {};
  const id = useId();
  const conclude = (reason: string | undefined, text?: string): void => {
    setRefused(reason === undefined ? undefined : { reason, text, outline });
    if (!reason) onDone?.();
  };
  const { name, written } = dimension;
  return (
    <div className="dimension-field">
      {caption && <span className="muted">{caption}</span>}
      <TextInput
        aria-label={name[0].toUpperCase() + name.slice(1)}
        aria-invalid={refusal !== undefined}
        aria-describedby={refusal && id}
        value={kept ?? textOf(dimension)}
        onCommit={(text) => conclude(typeDimension(outline, dimension, text), text)}
      />
      {typeof written === 'number' && (
        <IconButton
          small
          icon={SlidersHorizontal}
          label={`Make a parameter of the ${name}`}
          title="Make a parameter, with a slider"
          onClick={() => conclude(makeParameter(outline, dimension))}
        />
      )}
      {refusal && (
        <p id={id} className="refusal" role="alert">
          {refusal}
        </p>
      )}
    </div>
  );
}
