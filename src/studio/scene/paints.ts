import type { Source, Subject } from '../../../workers/scene/requests.ts';
import type { Spread } from '../../../workers/scene/skin.ts';
import type { MeasureName } from '../../kernel/quality/measures.ts';
import { measurePaint, type Paint } from '../viewport/colourings.ts';
import { VIRIDIS } from '../viewport/colourMaps.ts';
import { linearScaleOver } from '../viewport/scales.ts';
import type { Wishes } from './wishes.ts';

const COMPONENTS: Record<number, string | undefined> = { 2: 'x y', 3: 'x y z', 6: 'xx yy zz xy yz xz' };

export function componentNames(count: number): string[] {
  return COMPONENTS[count]?.split(' ') ?? Array.from({ length: count }, (_, index) => String(index + 1));
}

export function sourceOf(subject: Subject, wishes: Wishes, measure: MeasureName): Source | undefined {
  const summary = subject.inspection.measures[measure];
  if (wishes.colouring === 'quality') return summary && { measure, log: summary.logarithmic };
  if (wishes.colouring !== 'field' || subject.fields.length === 0) return undefined;
  const field = Math.max(
    0,
    subject.fields.findIndex(({ name }) => name === wishes.field),
  );
  return {
    field,
    component: (wishes.component ?? 0) < subject.fields[field].components ? wishes.component : undefined,
  };
}

/** A measure's colours span its histogram, and a field's its values. */
export function paintOf(subject: Subject, source: Source, spread: Spread): Paint {
  const shade = { ...spread, texels: new Float32Array(0) };
  if ('measure' in source) {
    const { edges, logarithmic } = subject.inspection.measures[source.measure]!;
    return measurePaint(source.measure, shade, { low: edges[0], high: edges.at(-1)!, log: logarithmic, steps: 12 });
  }
  const { name, location, components } = subject.fields[source.field];
  const part = source.component === undefined ? 'magnitude' : componentNames(components)[source.component];
  const title = components > 1 ? `${name}, ${part}` : name;
  return {
    title,
    location,
    shade,
    scale: linearScaleOver([shade.least.value, shade.most.value]),
    map: VIRIDIS,
    bright: 'high',
  };
}
