import { unitNamed } from '../../../formats/drawing/units.ts';
import type { ElasticUnits } from '../../../kernel/physics/elastic/problem.ts';

/** The force and the stress that go with a length by custom. Nothing is converted, so any consistent set serves. */
const CUSTOMARY: Readonly<Record<string, readonly [force: string, stress: string]>> = {
  nm: ['nN', 'GPa'],
  µm: ['µN', 'MPa'],
  mm: ['N', 'MPa'],
  m: ['N', 'Pa'],
  in: ['lbf', 'psi'],
  ft: ['lbf', 'psf'],
};

export function elasticUnits({ units }: { readonly units?: string }): ElasticUnits | undefined {
  const length = unitNamed(units) ?? units;
  if (!length) return undefined;
  const [force, stress] = Object.hasOwn(CUSTOMARY, length) ? CUSTOMARY[length] : ['N', `N/${length}²`];
  return { length, force, stress };
}
