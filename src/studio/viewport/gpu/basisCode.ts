import { innerTexels } from '../../../../workers/picture.ts';
import { referenceCell } from '../../../kernel/mesh/reference.ts';

/** What a pair of shaders is made for. */
export interface Variant {
  readonly order: number;
  readonly hasQuads: boolean;
  /** Whether it draws the level lines of another field than the one that it shades. */
  readonly hasLineField: boolean;
}

/** Which of `sides` is each facet's coordinate. */
const FACETS = { triangle: 'xyz', quad: 'ywxz' };
const CORNERS = { triangle: 3, quad: 4 };

/** The weights of a cell's nodes, in the places that the nodes have in a picture's texels. */
function weightsCode(shape: keyof typeof FACETS, order: number, texels: number): string {
  const products = referenceCell(shape)
    .lattice(order)
    .map((node) => node.flatMap((index, facet) => (index > 0 ? `f${index}.${FACETS[shape][facet]}` : [])).join(' * '));
  products.splice(CORNERS[shape], 0, ...Array<string>(4 - CORNERS[shape]).fill('0.0'));
  const texelCode = (texel: number): string => [0, 1, 2, 3].map((k) => products[4 * texel + k] ?? '0.0').join(', ');
  return Array.from({ length: texels }, (_, texel) => `weights[${texel}] = vec4(${texelCode(texel)});`).join('\n');
}

/** GLSL for the Lagrange basis: `weigh` finds the weights at a point of a cell, and `blend` applies them. */
export function basisCode({ order, hasQuads }: Variant): string {
  const texels = 1 + innerTexels(order, hasQuads);
  const terms = Array.from({ length: texels }, (_, texel) => `dot(values[${texel}], weights[${texel}])`);
  return /* glsl */ `
    const int TEXELS = ${texels};
    vec4 weights[TEXELS];

    void weigh(vec4 at, bool isQuad) {
      vec4 f1 = ${order}.0 * at, f2 = f1 * (f1 - 1.0) / 2.0, f3 = f2 * (f1 - 2.0) / 3.0;
      ${hasQuads ? `if (isQuad) { ${weightsCode('quad', order, texels)} } else` : ''}
      { ${weightsCode('triangle', order, texels)} }
    }

    #define blend(values) (${terms.join(' + ')})
  `;
}
