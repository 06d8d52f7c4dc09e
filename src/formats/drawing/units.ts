export interface LengthUnit {
  readonly label: string;
  /** Whole numbers of nanometres wherever they can be, so that a ratio such as 25.4 comes out exactly. */
  readonly nanometres: number;
  /** Further spellings, in lower case and in the singular. */
  readonly spellings?: readonly string[];
}

/** The units that a study's `units` can be converted from and to, by their symbols. */
export const LENGTH_UNITS = {
  nm: { label: 'nanometres', nanometres: 1, spellings: ['nanometer'] },
  µm: { label: 'micrometres', nanometres: 1e3, spellings: ['um', 'μm', 'micrometer', 'micron'] },
  mm: { label: 'millimetres', nanometres: 1e6, spellings: ['millimeter'] },
  cm: { label: 'centimetres', nanometres: 1e7, spellings: ['centimeter'] },
  dm: { label: 'decimetres', nanometres: 1e8, spellings: ['decimeter'] },
  m: { label: 'metres', nanometres: 1e9, spellings: ['meter'] },
  km: { label: 'kilometres', nanometres: 1e12, spellings: ['kilometer'] },
  mil: { label: 'thousandths of an inch', nanometres: 25_400, spellings: ['thou'] },
  in: { label: 'inches', nanometres: 25_400_000, spellings: ['inch', '"'] },
  ft: { label: 'feet', nanometres: 304_800_000, spellings: ['foot', "'"] },
  yd: { label: 'yards', nanometres: 914_400_000 },
  mi: { label: 'miles', nanometres: 1_609_344_000_000 },
} as const satisfies Record<string, LengthUnit>;

export type UnitSymbol = keyof typeof LENGTH_UNITS;

/** The unit that some text names, as `mm`, `Millimeters` or `inch` do. A study may also name one that is not known. */
export function unitNamed(text: string | undefined): UnitSymbol | undefined {
  const word = text?.trim().toLowerCase();
  return (Object.keys(LENGTH_UNITS) as UnitSymbol[]).find((symbol) => {
    const { label, spellings = [] }: LengthUnit = LENGTH_UNITS[symbol];
    return (
      word === symbol || [label, ...spellings].some((own) => [own, `${own}s`, own.replace(/s$/, '')].includes(word!))
    );
  });
}
