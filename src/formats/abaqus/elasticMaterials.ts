import type { Datum } from '../../kernel/fem/coefficient.ts';
import type { Space } from '../../kernel/fem/space.ts';
import type { Point } from '../../kernel/math/plane.ts';
import { CellMap } from '../../kernel/mesh/cellMap.ts';
import { cellBlocks } from '../../kernel/mesh/mesh.ts';
import type { ElasticMaterial, ElasticProblem } from '../../kernel/physics/elastic/problem.ts';
import type { Tell } from '../writer.ts';
import { listLines, realLine } from './lines.ts';
import type { PlainDeck } from './writePlain.ts';

/** Of a property that varies, so that elements can share materials. */
const DIGITS = 4;

type Properties = readonly [young: number, ratio: number, thickness: number, density: number, expansion: number];

/** The one temperature of the whole part, where it has one. Nodes cannot hold one that jumps between faces. */
export function nodalTemperature({ materials }: ElasticProblem): Datum | undefined {
  const temperatures = materials.flatMap(({ heating }) => heating?.temperature ?? []);
  return new Set(temperatures.map(({ formula }) => JSON.stringify(formula))).size === 1 ? temperatures[0] : undefined;
}

function elasticCards({ idealisation }: ElasticProblem, [young, ratio, , density, expansion]: Properties): string {
  const isHeated = expansion !== 0;
  const cards = density > 0 ? `*DENSITY\n${realLine([density])}` : '';
  if (idealisation !== 'plane-stress')
    return `*ELASTIC\n${realLine([young, ratio])}${cards}${isHeated ? `*EXPANSION\n${realLine([expansion])}` : ''}`;
  const shear = young / (2 * (1 + ratio));
  const constants = realLine([young, young, young, ratio, 0, 0, shear, shear]) + realLine([shear]);
  const heat = isHeated ? `*EXPANSION, TYPE=ORTHO\n${realLine([expansion, expansion, 0])}` : '';
  return `*ELASTIC, TYPE=ENGINEERING CONSTANTS\n${constants}${cards}${heat}`;
}

/** A set of elements, a material and a section for each combination of properties. */
export function materialCards(problem: ElasticProblem, { mesh }: Space, deck: PlainDeck, tell: Tell): string {
  const isNodal = nodalTemperature(problem) !== undefined;
  const sets = new Map<string, { properties: Properties; elements: number[] }>();
  const propertiesAt = (material: ElasticMaterial, centre: () => Point): Properties => {
    const of = (datum: Datum): number => {
      if (datum.constant !== undefined) return datum.constant;
      tell(`A property that varies is taken at the centre of each element, to ${DIGITS} digits.`);
      return Number(datum.at(...centre()).toPrecision(DIGITS));
    };
    const { young, poissonRatio, thickness, density, heating } = material;
    const expansion = heating ? of(heating.expansion) * (isNodal ? 1 : of(heating.temperature)) : 0;
    return [of(young), of(poissonRatio), of(thickness), of(density), expansion];
  };
  const map = new CellMap(mesh);
  const centreOf = (cell: number): Point => {
    map.moveTo(map.centreOf(cell));
    return [map.x, map.y];
  };
  let cell = 0;
  for (const face of cellBlocks(mesh).flatMap(({ entities }) => [...entities])) {
    const properties = propertiesAt(problem.materials[face], () => centreOf(cell));
    const key = properties.join();
    if (!sets.has(key)) sets.set(key, { properties, elements: [] });
    sets.get(key)!.elements.push(++cell);
  }

  const isSheet = problem.idealisation === 'plane-stress';
  const why =
    '** CalculiX makes plane stress elements solids of their thickness. With no Poisson effect across the\n' +
    '** plane they stay in plane stress however thick they are. In the plane the material is isotropic.\n';
  const cards = [...sets.values()].map(({ properties, elements }, index) => {
    const name = deck.freshName(`Material_${index + 1}`);
    const section = `*SOLID SECTION, ELSET=${name}, MATERIAL=${name}${isSheet ? ', ORIENTATION=Plane' : ''}\n`;
    const thickness = problem.idealisation === 'axisymmetric' ? '' : realLine([properties[2]]);
    const material = `*MATERIAL, NAME=${name}\n${elasticCards(problem, properties)}`;
    return `*ELSET, ELSET=${name}\n${listLines(elements)}${material}${section}${thickness}`;
  });
  return (isSheet ? `${why}*ORIENTATION, NAME=Plane\n${realLine([1, 0, 0, 0, 1, 0])}` : '') + cards.join('');
}
