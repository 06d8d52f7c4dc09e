import type { WrittenCondition } from '../../study/schema.ts';

export type ConditionKey = 'value' | 'flux' | 'transfer' | 'ambient';

interface ConditionKind {
  readonly label: string;
  /** Its name where it stands alone, if the label is too short for that. */
  readonly title?: string;
  readonly help: string;
  /** The numbers that it asks for, with their labels. */
  readonly fields: readonly (readonly [ConditionKey, string])[];
  /** What it starts as. */
  readonly first?: WrittenCondition;
}

export const CONDITION_KINDS = {
  free: { label: 'Free', help: 'Nothing flows through this side.', fields: [], first: undefined },
  value: {
    label: 'Value',
    title: 'Fixed value',
    help: 'u is held at a number, or at an expression of x and y.',
    fields: [['value', 'Value']],
    first: { value: 0 },
  },
  flux: {
    label: 'Flux',
    help: 'k ∂u/∂n is given. A positive flux flows in.',
    fields: [['flux', 'Flux']],
    first: { flux: 1 },
  },
  transfer: {
    label: 'Transfer',
    help: 'The inflow is transfer × (ambient − u).',
    fields: [
      ['transfer', 'Transfer'],
      ['ambient', 'Ambient'],
    ],
    first: { transfer: 1, ambient: 0 },
  },
  periodic: {
    label: 'Periodic',
    help: 'u repeats on another side of the same shape, which gets the same nodes.',
    fields: [],
    // Its other side depends on the drawing.
    first: undefined,
  },
} as const satisfies Record<string, ConditionKind>;

export type KindName = keyof typeof CONDITION_KINDS;

export function titleOf(name: KindName): string {
  const { label, title = label }: ConditionKind = CONDITION_KINDS[name];
  return title;
}

export function writtenKindOf(condition: WrittenCondition): Exclude<KindName, 'free'> {
  if (condition.periodic !== undefined) return 'periodic';
  return condition.value !== undefined ? 'value' : condition.transfer !== undefined ? 'transfer' : 'flux';
}

/** A flux of zero is how a side is freed from a wider condition. */
export function kindOf(condition: WrittenCondition = {}): KindName {
  const kind = writtenKindOf(condition);
  return kind === 'flux' && !condition.flux ? 'free' : kind;
}

const LONGEST_EXPRESSION = 18;

function brief(given: number | string = 0): string {
  const text = (typeof given === 'number' ? String(Number(given.toPrecision(6))) : String(given)).replaceAll('-', '−');
  return text.length > LONGEST_EXPRESSION ? `${text.slice(0, LONGEST_EXPRESSION - 1).trimEnd()}…` : text;
}

export function conditionText(condition: WrittenCondition | undefined): string {
  const kind = kindOf(condition);
  if (!condition || kind === 'free') return 'free';
  if (kind === 'value') return `u = ${brief(condition.value)}`;
  if (kind === 'periodic')
    return `${condition.anti ? 'anti' : ''}periodic${condition.jump ? `, jump ${brief(condition.jump)}` : ''}`;
  if (kind === 'flux') return `flux ${brief(condition.flux)}`;
  return `transfer ${brief(condition.transfer)} to ${brief(condition.ambient)}`;
}
