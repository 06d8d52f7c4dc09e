import type { Curve } from '../../kernel/physics/curve.ts';

/** One table of curves with the same columns: each has rows and columns of its own, and no values in the others' rows. */
function joined(curves: readonly Curve[]): Curve {
  const [{ columns, isInverted }] = curves;
  const spread = (own: Curve, values: Float64Array): Float64Array =>
    Float64Array.from(
      curves.flatMap((curve) => (curve === own ? [...values] : Array.from(curve.columns[0].values, () => NaN))),
    );
  return {
    name: columns
      .slice(1)
      .map(({ label }) => label)
      .join(', '),
    isInverted,
    columns: [
      { ...columns[0], values: Float64Array.from(curves.flatMap((curve) => [...curve.columns[0].values])) },
      ...curves.flatMap((curve) =>
        curve.columns
          .slice(1)
          .map(({ label, unit, values }) => ({
            label: `${label}, ${curve.name}`,
            unit,
            values: spread(curve, values),
          })),
      ),
    ],
  };
}

/** Curves of the same things share a plot, as the two surfaces of an airfoil do. */
export function plotsOf(curves: readonly Curve[]): Curve[] {
  const groups = new Map<string, Curve[]>();
  for (const curve of curves) {
    const key = JSON.stringify(curve.columns.map(({ label, unit }) => [label, unit]));
    groups.set(key, [...(groups.get(key) ?? []), curve]);
  }
  return [...groups.values()].map((group) => (group.length > 1 ? joined(group) : group[0]));
}
