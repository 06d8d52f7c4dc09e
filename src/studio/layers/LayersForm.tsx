import { useMemo } from 'react';
import { isAirfoil } from '../../study/starters/wing.ts';
import { STEPS } from '../../study/steps/table.ts';
import { optionOf } from '../forms/option.ts';
import { SchemaForm } from '../forms/SchemaForm.tsx';
import { numberText } from '../numbers.ts';
import { useOutlines } from '../sketch/outlines.ts';
import { editStudy } from '../store/document.ts';
import { useValueAt } from '../store/paths.ts';
import { useRun } from '../store/run.ts';
import { derivedFrom } from './derived.ts';
import { impliedWalls } from './impliedWalls.ts';
import { addWake } from './wake.ts';

/** Two ways to give one thing. */
const RIVALS = { firstHeight: 'reynolds', reynolds: 'firstHeight', total: 'skinDepth', skinDepth: 'total' };

const headingOf = (key: string): string => optionOf(STEPS.layers.schema).properties![key].heading!;

function WakeOffer({ index }: { readonly index: number }) {
  const isOffered = useOutlines(
    ({ outlines }) =>
      outlines.some(({ shape, figure }) => shape.mode === 'subtract' && isAirfoil(figure)) &&
      !outlines.some(({ shape }) => shape.name === 'wake'),
  );
  if (!isOffered) return null;
  return (
    <button
      type="button"
      className="link more"
      title="Refines the mesh along a guide from the trailing edge."
      onClick={() => editStudy((draft) => addWake(draft, index))}
    >
      Add a wake
    </button>
  );
}

/** The form of a `layers` step. Its blank fields show what they come to. */
export default function LayersForm({ index }: { readonly index: number }) {
  const path = ['steps', index];
  const parameters = useOutlines((state) => state.parameters);
  const reported = useRun(({ reports }) => reports.find(({ step }) => step === index)?.firstHeight);
  const { fromYPlus, band } = derivedFrom(useValueAt(path), parameters, reported);
  const model = useRun((state) => state.model);
  const implied = useMemo(() => ({ walls: model && impliedWalls(model) }), [model]);
  const firstHeight = band?.firstHeight ?? fromYPlus ?? reported;
  const placeholders = {
    firstHeight: firstHeight === undefined ? undefined : `${numberText(firstHeight)}${fromYPlus ? ', from y+' : ''}`,
    growth: band && numberText(band.growth, 4),
    count: band && String(band.count),
    total: band && numberText(band.total),
  };
  const outcomes = {
    [headingOf('reynolds')]: fromYPlus === undefined ? undefined : `The first height is ${numberText(fromYPlus)}.`,
    [headingOf('count')]:
      band &&
      `${band.count} layers from ${numberText(band.firstHeight)}, growing by ${placeholders.growth}, are ${placeholders.total} thick.`,
  };
  return (
    <>
      <SchemaForm
        schema={STEPS.layers.schema}
        rivals={RIVALS}
        without={['controls']}
        {...{ path, placeholders, implied, outcomes }}
      />
      <WakeOffer index={index} />
    </>
  );
}
