import type { Point } from '../../kernel/math/plane.ts';
import type { WrittenCondition } from '../../study/schema.ts';
import type { Subject } from '../store/physics.ts';

export type ConditionKey = keyof WrittenCondition;

/** How a condition is drawn along its sides. */
export type Glyph =
  | 'hatching'
  | 'rollers'
  | 'knives'
  | 'dashes'
  | 'springs'
  | 'inflow'
  | 'vector'
  | 'bearing'
  | 'across'
  | 'waves'
  | 'chevrons';

/** Sizes that suit the part and the sides that a new condition is for. */
export interface Scales {
  readonly force: number;
  readonly stress: number;
  /** A pressure for each unit of displacement. */
  readonly spring: number;
  /** Of a load across a plate: as a total, and per unit length. */
  readonly plateForce: number;
  readonly lineForce: number;
  /** Unit vectors: out of the domain, and the way that a first force acts. */
  readonly outward: Point;
  readonly pull: Point;
  /** A velocity into the domain that falls to zero at both ends. */
  readonly inlet: NonNullable<WrittenCondition['velocity']>;
}

export interface ConditionKind {
  /** Kinds that do the same in different physics share it. */
  readonly name: string;
  readonly label: string;
  /** Its name where it stands alone, if the label is too short for that. */
  readonly title?: string;
  readonly help: string;
  readonly glyph?: Glyph;
  /** What it asks for. The first is the amount that its glyphs and its text show. */
  readonly keys: readonly ConditionKey[];
  /** The keys whose values its name settles. */
  readonly implies?: readonly ConditionKey[];
  /** The keys that may act beside it on the same side. */
  readonly mayAdd?: readonly ConditionKey[];
  /** Stands before the amount on the sketch, in place of the label. */
  readonly prefix?: string;
  /** Whether it can hold at a point too, or only there. */
  readonly atPoint?: true | 'only';
  /** Whether a condition is of this kind, if it is of no kind before it in the list. By default, if it has the first key. */
  readonly fits?: (condition: WrittenCondition) => boolean;
  /** What it starts as. */
  readonly first: (scales: Scales) => WrittenCondition;
  /** Of what a side with no condition has: the condition that does the same, to free it from a wider one. */
  readonly neutral?: WrittenCondition;
}

const isZero = (value: unknown): boolean => value === 0 || (Array.isArray(value) && value.every(isZero));
const times = ([x, y]: Point, factor: number): [number, number] => [
  Number((x * factor).toPrecision(3)) + 0,
  Number((y * factor).toPrecision(3)) + 0,
];

function free(label: string, help: string, neutral: WrittenCondition): ConditionKind {
  const fits = ({ on: _on, at: _at, ...given }: WrittenCondition): boolean =>
    Object.entries(given).every(([key, value]) => key in neutral && isZero(value));
  return { name: 'free', label, help, keys: [], fits, neutral, first: () => structuredClone(neutral) };
}

function fixed(key: ConditionKey, label: string, symbol: string, help: string, start = 0): ConditionKind {
  const first = () => ({ [key]: start });
  return { name: 'value', label, help, glyph: 'hatching', keys: [key], prefix: `${symbol} =`, atPoint: true, first };
}

function inflow(key: ConditionKey, label: string, help: string, start: number, more?: Partial<ConditionKind>) {
  return { name: key, label, help, glyph: 'inflow', keys: [key], first: () => ({ [key]: start }), ...more } as const;
}

const PERIODIC: ConditionKind = {
  name: 'periodic',
  label: 'Periodic',
  help: 'The solution repeats on another side of the same shape, which gets the same nodes.',
  glyph: 'chevrons',
  keys: ['periodic', 'anti', 'jump'],
  // Its other side depends on the drawing.
  first: () => ({}),
};

const TRANSFER: ConditionKind = {
  name: 'transfer',
  label: 'Transfer',
  help: 'The inflow is transfer × (ambient − u).',
  glyph: 'waves',
  keys: ['transfer', 'ambient'],
  mayAdd: ['flux'],
  first: () => ({ transfer: 1, ambient: 0 }),
};

const POISSON = [
  free('Free', 'Nothing flows through it.', { flux: 0 }),
  { ...fixed('value', 'Value', 'u', 'u is held at a number, or at an expression of x and y.'), title: 'Fixed value' },
  inflow('flux', 'Flux', 'k ∂u/∂n is given. A positive flux flows in.', 1, {
    atPoint: true,
    fits: ({ transfer, periodic }) => transfer === undefined && periodic === undefined,
  }),
  TRANSFER,
  PERIODIC,
];

const UNLOADED = free('Free', 'Nothing holds it, and nothing acts on it.', { traction: [0, 0] });

const FIXED: ConditionKind = {
  name: 'fixed',
  label: 'Fixed',
  help: 'It cannot move.',
  glyph: 'hatching',
  keys: [],
  implies: ['displacement', 'value', 'velocity'],
  atPoint: true,
  fits: ({ displacement }) => isZero(displacement),
  first: () => ({ displacement: [0, 0] }),
};

const ROLLER: ConditionKind = {
  name: 'roller',
  label: 'Roller',
  help: 'It moves only along itself, as on a line of symmetry.',
  glyph: 'rollers',
  keys: [],
  implies: ['sliding'],
  mayAdd: ['traction'],
  fits: ({ sliding }) => sliding === true,
  first: () => ({ sliding: true }),
};

const DISPLACEMENT: ConditionKind = {
  name: 'displacement',
  label: 'Displacement',
  help: 'It is moved by so much, or held by 0. A direction left blank is free.',
  glyph: 'knives',
  keys: ['displacement'],
  mayAdd: ['traction'],
  prefix: 'u =',
  atPoint: true,
  first: () => ({ displacement: [null, 0] }),
};

const SPRING: ConditionKind = {
  name: 'spring',
  label: 'Spring',
  help: 'It rests on an elastic bed.',
  glyph: 'springs',
  keys: ['spring', 'shearSpring'],
  mayAdd: ['pressure', 'traction'],
  fits: ({ spring, shearSpring }) => (spring ?? shearSpring) !== undefined,
  first: ({ spring }) => ({ spring, shearSpring: spring }),
};

const LOADS: ConditionKind[] = [
  {
    name: 'force',
    label: 'Force',
    help: 'A total, spread evenly.',
    glyph: 'vector',
    keys: ['force'],
    prefix: '',
    atPoint: true,
    fits: ({ force, bearing }) => force !== undefined && !bearing,
    first: ({ force, pull }) => ({ force: times(pull, force) }),
  },
  {
    name: 'pressure',
    label: 'Pressure',
    help: 'A positive one pushes in.',
    glyph: 'inflow',
    keys: ['pressure'],
    mayAdd: ['traction'],
    first: ({ stress }) => ({ pressure: stress }),
  },
  {
    name: 'bearing',
    label: 'Bearing',
    help: 'A pin in a hole presses on the half that its force faces.',
    glyph: 'bearing',
    keys: ['force'],
    implies: ['bearing'],
    prefix: '',
    first: ({ force, pull }) => ({ force: times(pull, force), bearing: true }),
  },
  {
    name: 'traction',
    label: 'Traction',
    help: 'A force per unit area, in any direction.',
    glyph: 'vector',
    keys: ['traction'],
    first: ({ stress, outward }) => ({ traction: times(outward, stress) }),
  },
];

function plateSupport(
  support: NonNullable<WrittenCondition['support']>,
  label: string,
  help: string,
  glyph: Glyph,
): ConditionKind {
  const atPoint = support === 'soft' || support === 'clamped' || undefined;
  const fits = (condition: WrittenCondition): boolean => condition.support === support;
  return {
    name: support,
    label,
    help,
    glyph,
    keys: [],
    implies: ['support'],
    mayAdd: ['deflection', 'moment'],
    atPoint,
    fits,
    first: () => ({ support }),
  };
}

/** The conditions of each physics, by the names that its users know. The first is what a side with none has. */
export const CONDITION_KINDS: Readonly<Record<Subject, readonly ConditionKind[]>> = {
  poisson: POISSON,
  convection: POISSON,
  membrane: [
    free('Free', 'It moves freely.', { flux: 0 }),
    { ...FIXED, fits: ({ value }) => value !== undefined, first: () => ({ value: 0 }) },
    { ...SPRING, keys: ['transfer'], mayAdd: [], fits: undefined, first: () => ({ transfer: 1 }) },
    PERIODIC,
  ],
  heat: [
    free('Insulated', 'No heat flows through it.', { flux: 0 }),
    fixed('temperature', 'Temperature', 'T', 'It is held at a temperature.', 100),
    {
      ...TRANSFER,
      label: 'Convection',
      help: 'A fluid cools or warms it. Still air has about 10 W/(m²·K), a fan 100, water 1,000.',
      prefix: 'h',
      first: () => ({ transfer: 25, ambient: 20 }),
    },
    inflow('power', 'Power', 'So much heat flows in, in all.', 10, { atPoint: true, prefix: '' }),
    inflow('flux', 'Heat flux', 'So much heat flows in through each square metre.', 1000, { prefix: '' }),
    PERIODIC,
  ],
  electrostatics: [
    free('Insulated', 'The field runs along it, as on a line of symmetry.', { surfaceCharge: 0 }),
    fixed('voltage', 'Voltage', 'V', 'An electrode. 0 is the ground.', 1),
    inflow('charge', 'Charge', 'A total, spread evenly.', 1e-9, { glyph: 'across', atPoint: true }),
    inflow('surfaceCharge', 'Surface charge', 'So much on each square metre.', 1e-9, { glyph: 'across' }),
    PERIODIC,
  ],
  magnetostatics: [
    free('Iron', 'The flux meets it squarely, as on ideal iron.', { surfaceCurrent: 0 }),
    fixed('potential', 'Flux line', 'A', 'No flux crosses it, as on a far boundary.'),
    inflow('current', 'Current', 'A total, spread evenly.', 100, { glyph: 'across', atPoint: true }),
    inflow('surfaceCurrent', 'Current sheet', 'So much in each metre.', 1000, { glyph: 'across' }),
    PERIODIC,
  ],
  elasticity: [UNLOADED, FIXED, ROLLER, DISPLACEMENT, SPRING, ...LOADS],
  eigenmodes: [UNLOADED, FIXED, ROLLER, DISPLACEMENT, SPRING].map((kind) => ({ ...kind, mayAdd: [] })),
  plate: [
    free('Free', 'Nothing holds it, and nothing acts on it.', { force: 0 }),
    plateSupport('clamped', 'Clamped', 'It can neither sink nor turn.', 'hatching'),
    plateSupport('hard', 'Hinged', 'A hard simple support: it turns only about itself.', 'knives'),
    plateSupport('soft', 'Resting', 'A soft simple support: it turns any way.', 'rollers'),
    plateSupport('symmetry', 'Symmetry', 'Its mirror image goes on. It must run along x or y.', 'dashes'),
    inflow('force', 'Force', 'Along z: per unit length on a side, and a total at a point.', 0, {
      glyph: 'across',
      atPoint: true,
      first: ({ lineForce }) => ({ force: lineForce }),
    }),
    inflow('moment', 'Moment', 'Per unit length. A positive one sags.', 0, {
      glyph: 'waves',
      first: ({ plateForce }) => ({ moment: plateForce }),
    }),
  ],
  flow: [
    {
      name: 'outlet',
      label: 'Outlet',
      help: 'It is open, to this pressure. So is a side with no condition.',
      glyph: 'dashes',
      keys: ['pressure'],
      prefix: 'outlet, p =',
      fits: ({ velocity, slip, at }) => !velocity && !slip && !at,
      neutral: { pressure: 0 },
      first: () => ({ pressure: 0 }),
    },
    {
      ...FIXED,
      name: 'wall',
      label: 'Wall',
      help: 'The fluid sticks to it.',
      atPoint: undefined,
      fits: ({ velocity }) => isZero(velocity),
      first: () => ({ velocity: [0, 0] }),
    },
    {
      name: 'slip',
      label: 'Slip',
      help: 'The fluid slides along it, as on a line of symmetry.',
      glyph: 'rollers',
      keys: [],
      implies: ['slip'],
      fits: ({ slip, velocity = [] }) =>
        slip === true || [null, 0].every((part) => velocity.some((own) => own === part)),
      first: () => ({ slip: true }),
    },
    {
      name: 'inlet',
      label: 'Velocity',
      help: 'The velocity is given, as at an inlet, in a far stream or on a moving wall.',
      glyph: 'vector',
      keys: ['velocity'],
      first: ({ inlet }) => ({ velocity: inlet }),
    },
    { ...fixed('pressure', 'Pressure', 'p', 'Sets the level of the pressure in a closed cavity.'), atPoint: 'only' },
  ],
  'potential-flow': [],
};

/** Modes leave out the loads of their part, which therefore count as nothing. */
export function kindOf(subject: Subject, condition: WrittenCondition | undefined): ConditionKind {
  const kinds = CONDITION_KINDS[subject];
  const fitting = kinds.find(({ fits, keys }) => condition && (fits?.(condition) ?? condition[keys[0]] !== undefined));
  return fitting ?? kinds.at(0) ?? POISSON[0];
}

const TONES: Partial<Record<Glyph, string>> = {
  inflow: 'flux',
  vector: 'flux',
  bearing: 'flux',
  across: 'flux',
  waves: 'transfer',
  springs: 'transfer',
  dashes: 'transfer',
  chevrons: 'periodic',
};

/** The class that colours a kind: as what holds, what loads, what yields, or what repeats. */
export const toneOf = ({ glyph }: ConditionKind): string => (glyph ? (TONES[glyph] ?? 'value') : 'free');

export const neutralCondition = (subject: Subject): WrittenCondition | undefined =>
  structuredClone(CONDITION_KINDS[subject].at(0)?.neutral);

export function kindsFor(subject: Subject, isPoint: boolean): ConditionKind[] {
  return CONDITION_KINDS[subject].filter(({ atPoint }) => (isPoint ? atPoint : atPoint !== 'only'));
}
