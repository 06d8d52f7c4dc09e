import type { Coefficient } from '../../fem/coefficient.ts';
import { edgesJoined } from '../../fem/joints.ts';
import { NO_FACE } from '../../geometry/model.ts';
import type { Solution } from '../../physics/equation.ts';

function isSame(a: Coefficient | undefined, b: Coefficient | undefined): boolean {
  if (a === b) return true;
  const constant = a ? a.constant : 0;
  return constant !== undefined && constant === (b ? b.constant : 0);
}

/**
 * For each edge of the model, whether the strains may jump or kink across it: a coefficient or a load changes there, or it
 * carries a condition. An outline between equal materials is no interface.
 */
export function interfacesOf({ equation: { model, energy }, form, mesh }: Solution): boolean[] {
  const integrals = [...form.matrix, ...form.load].filter(({ stabilises }) => !stabilises);
  const byFace = [...energy.moduli, ...integrals.filter(({ over }) => over === 'cells')];
  const byEdge = integrals.filter(({ over }) => over === 'lines');
  const held = new Set([...form.fixings.flatMap(({ edges = [] }) => edges), ...edgesJoined(mesh, form.joints)]);
  return model.edges.map(
    ({ left, right }, edge) =>
      right !== NO_FACE &&
      (held.has(edge) ||
        byEdge.some(({ coefficients }) => !isSame(coefficients[edge], undefined)) ||
        byFace.some(({ coefficients }) => !isSame(coefficients[left], coefficients[right]))),
  );
}
