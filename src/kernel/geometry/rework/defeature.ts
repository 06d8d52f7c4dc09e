import { describePlace } from '../../base/fault.ts';
import type { Remark } from '../../base/remark.ts';
import { counted } from '../../base/wording.ts';
import { diagonal, type Point } from '../../math/plane.ts';
import { markersOf } from '../../mesh/groups.ts';
import type { Group } from '../../mesh/mesh.ts';
import type { Model } from '../model.ts';
import { Draft } from './draft.ts';
import type { Feature } from './feature.ts';
import { FILLET_REACH, smallFillets } from './fillets.ts';
import { smallHoles } from './holes.ts';
import { shortEdges } from './shortEdges.ts';

/** In the order in which they go: a small hole need not lose its fillets first. */
const KINDS = {
  holes: { find: smallHoles, noun: 'hole', measure: 'diameter' },
  fillets: { find: smallFillets, noun: 'fillet', measure: 'radius' },
  edges: { find: shortEdges, noun: 'edge', measure: 'length' },
};

/** The size up to which features of each kind go. */
export interface Defeaturing extends Partial<Readonly<Record<keyof typeof KINDS, number>>> {
  /** No edge of these goes. */
  readonly kept: readonly Group[];
  /** Something refers to each of these, so it keeps at least one edge. */
  readonly needed: readonly Group[];
}

/** A feature of just the size given goes, although its measure is only good to a few digits. */
const SLACK = 1.001;
const MOST_LISTED = 12;

function listed(labels: readonly string[]): string {
  const more = labels.length - MOST_LISTED;
  return labels.slice(0, MOST_LISTED).join(', ') + (more > 0 ? ` and ${counted(more, 'other')}` : '');
}

/** The model's edges without the small features, and remarks on which went and on which had to stay. */
export function defeature(model: Model, options: Defeaturing): { draft: Draft; remarks: Remark[] } {
  const draft = new Draft(model, FILLET_REACH * Math.max(options.fillets ?? 0, options.edges ?? 0));
  const markers = markersOf(model.groups, 1);
  const shapes = markersOf(
    model.groups.filter(({ kind }) => kind === 'shape'),
    1,
  );
  const digit = 10 ** Math.floor(Math.log10(diagonal(model.box)) - 3);
  const rounded = (value: number): number => digit * Math.round(value / digit) + 0;
  const placeOf = ({ point }: Feature): Point => [rounded(point[0]), rounded(point[1])];
  const labelOf = (feature: Feature): string => {
    const { name } = (feature.pieces.length > 1 ? shapes : markers).get(feature.pieces[0].origin)!;
    return `"${name}" ${describePlace({ point: placeOf(feature) })}`;
  };
  const kept = new Set(options.kept.flatMap(({ entities }) => entities));
  const needers = model.edges.map((): Group[] => []);
  for (const group of options.needed) for (const edge of group.entities) needers[edge].push(group);
  const need = (origins: readonly number[]): string | undefined => {
    const isLost = ({ entities }: Group): boolean =>
      entities.every((edge) => origins.includes(edge) || !draft.hasOrigin(edge));
    return origins.some((origin) => needers[origin].some(isLost)) ? 'the study refers to it' : undefined;
  };

  const remarks: Remark[] = [];
  for (const [kind, { find, noun, measure }] of Object.entries(KINDS)) {
    const size = options[kind as keyof typeof KINDS];
    if (size === undefined) continue;
    const gone: Feature[] = [];
    const stayed: { feature: Feature; reason: string }[] = [];
    for (const feature of find(draft, SLACK * size)) {
      const origins = feature.pieces.map(({ origin }) => origin);
      if (origins.some((origin) => kept.has(origin))) continue;
      const reason = need(origins) ?? feature.drop();
      if (reason) stayed.push({ feature, reason });
      else gone.push(feature);
    }
    const what = (count: number): string => `${counted(count, noun)} of ${measure} up to ${size}`;
    if (gone.length > 0)
      remarks.push({ text: `Dropped ${what(gone.length)}: ${listed(gone.map(labelOf))}.`, point: placeOf(gone[0]) });
    const standing = stayed.filter(({ feature }) => draft.has(feature.pieces[0]));
    for (const reason of new Set(standing.map((own) => own.reason))) {
      const features = standing.filter((own) => own.reason === reason).map(({ feature }) => feature);
      const text = `Kept ${what(features.length)}, ${features.length > 1 ? 'each ' : ''}because ${reason}`;
      remarks.push({ text: `${text}: ${listed(features.map(labelOf))}.`, point: placeOf(features[0]) });
    }
    if (gone.length + standing.length === 0)
      remarks.push({ text: `No ${noun} of ${measure} up to ${size} was dropped.` });
  }
  return { draft, remarks };
}
