import { LENGTH_UNITS, unitNamed } from '../../../formats/drawing/units.ts';
import { inputFault } from '../../../kernel/base/fault.ts';
import { combineShared, mapShared } from '../../../kernel/fem/byEntity.ts';
import { Datum } from '../../../kernel/fem/coefficient.ts';
import { measureEdges, measureFaces } from '../../../kernel/geometry/measure.ts';
import { formulaOf } from '../../../kernel/math/expression/compile.ts';
import type { Formula } from '../../../kernel/math/formula.ts';
import { checkRadii } from '../../../kernel/physics/revolution.ts';
import type { Material } from '../../values.ts';
import { byFace, edgesNamed, NOWHERE } from '../resolve.ts';
import type { Setting } from '../row.ts';
import type { GivenCondition } from './scalarProblem.ts';

interface SectionOptions {
  readonly model: 'plane' | 'axisymmetric';
  readonly depth?: number;
}

function metresIn(units: string | undefined): number {
  if (units === undefined) return 1;
  const symbol = unitNamed(units);
  if (symbol) return LENGTH_UNITS[symbol].nanometres / LENGTH_UNITS.m.nanometres;
  const advice = `Give one of ${Object.keys(LENGTH_UNITS).join(', ')}.`;
  throw inputFault(
    `This physics needs lengths in metres, and "${units}" cannot be converted.`,
    { path: ['units'] },
    advice,
  );
}

/** The body that the plane stands for. It turns data in SI units into densities over the model's own lengths and areas. */
export class Section {
  /** In the study's unit of length. */
  readonly metres: number;
  readonly isRound: boolean;
  /** The body's extent across the plane, in metres: its depth, or the way round the axis. */
  readonly extent: Formula;
  private readonly isPerMetre: boolean;
  private readonly setting: Setting;
  private readonly totalsCross: boolean;

  /** `totalsCross`: a total passes through the plane, as a current does, and is not spread over the extent. */
  constructor({ model: kind, depth }: SectionOptions, setting: Setting, totalsCross = false) {
    const metres = metresIn(setting.units);

    this.metres = metres;
    this.isRound = kind === 'axisymmetric';
    this.isPerMetre = !this.isRound && depth === undefined;
    this.setting = setting;
    this.totalsCross = totalsCross;
    this.extent = this.isRound
      ? formulaOf('turn * abs(x)', { turn: 2 * Math.PI * metres })
      : formulaOf('depth', { depth: depth === undefined ? 1 : depth * metres });
    if (this.isRound && depth !== undefined)
      throw inputFault('A body of revolution has no depth.', { path: ['physics', 'depth'] }, 'Leave it out.');
    if (this.isRound) checkRadii(setting.model);
  }

  /** The unit of a total over the body. */
  unitOf(total: string): string {
    return this.isPerMetre ? `${total}/m` : total;
  }

  /** Of a density per volume (2), or per area of a side (1). */
  weighted(density: Formula, dimension: 1 | 2): Formula {
    return formulaOf('density * (scale * extent)', { density, scale: this.metres ** dimension, extent: this.extent });
  }

  /** The load on each face, of a density and of totals that each spread over a named region. */
  sources(density: Material | undefined, totals: Material | undefined): (Datum | undefined)[] | undefined {
    if (!density && !totals) return undefined;
    const { setting } = this;
    const [densities, named] = [density, totals].map((own) => byFace(own ?? NOWHERE, setting));
    const spread = mapShared(named, (total) => {
      if (!total) return undefined;
      const { constant, place } = total.formula;
      if (constant === undefined) throw inputFault('A total is a single number, so it cannot depend on x or y.', place);
      const faces = named.flatMap((own, face) => (own === total ? face : []));
      return this.spread(constant, measureFaces(setting.model, faces));
    });
    return combineShared([densities, spread], (own, total) => {
      if (!own && !total) return undefined;
      return new Datum(formulaOf('own + total', { own: own ? this.weighted(own.formula, 2) : 0, total: total ?? 0 }));
    });
  }

  /** A condition whose data are per square metre, with a total beside them. */
  condition(given: GivenCondition, total: number | undefined, key: string): GivenCondition {
    const { on, flux, transfer } = given;
    // A negative transfer is left as it was given, so that its refusal names the user's own number.
    const scaled = transfer && formulaOf('h < 0 ? h : scaled', { h: transfer, scaled: this.weighted(transfer, 1) });
    const weighted = { ...given, transfer: scaled };
    if (flux && 'fromExact' in flux) {
      if (total === undefined) return weighted;
      throw inputFault(`The exact flux leaves no room for a "${key}" beside it.`, flux.place);
    }
    if (total === undefined) return { ...weighted, flux: flux && this.weighted(flux, 1) };
    if (!on)
      return { ...given, flux: formulaOf('total * extent', { total, extent: this.totalsCross ? this.extent : 1 }) };
    const measure = measureEdges(this.setting.model, edgesNamed(on, this.setting));
    if (this.isRound && measure.moment <= this.setting.model.tolerance * measure.size)
      throw inputFault(`This lies on the axis, where there is no area to carry a "${key}".`, { path: on.path });
    const parts = { own: flux ? this.weighted(flux, 1) : 0, total: this.spread(total, measure) };
    return { ...weighted, flux: formulaOf('own + total', parts) };
  }

  private spread(total: number, { size, moment }: { size: number; moment: number }): Formula {
    const { extent } = this;
    const meanExtent = this.totalsCross ? 1 : extent.at(moment / size, 0);
    return formulaOf('density * extent', { density: total / (size * meanExtent), extent });
  }
}
