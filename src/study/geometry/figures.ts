import { Fault, inputFault } from '../../kernel/base/fault.ts';
import { transformFigure, type Figure } from '../../kernel/geometry/figure.ts';
import { chainAffine, shiftBy, turnAbout, type Affine } from '../../kernel/math/plane.ts';
import type { ReadFile, ShapeMethod } from './shape.ts';
import { SHAPE_TYPES, type Shape } from './table.ts';

/** What conditions call a shape: its own name, or else its type and its place in the list, from 1. */
export function shapeName(shape: { readonly name?: string; readonly type: string }, index: number): string {
  return shape.name ?? `${shape.type}${index + 1}`;
}

/** Scales about the origin, turns about `about`, then translates. */
export function placementOf({
  scale,
  rotate,
  about,
  translate,
}: Pick<Shape, 'scale' | 'rotate' | 'about' | 'translate'>): Affine {
  const [scaleX, scaleY] = typeof scale === 'number' ? [scale, scale] : scale;
  return chainAffine([scaleX, 0, 0, scaleY, 0, 0], chainAffine(turnAbout(about, rotate), shiftBy(translate)));
}

/** The shape as exact curves, in its place. A fault's path starts at the study's root. */
export function placedFigure(
  shape: Shape,
  index: number,
  readFile: ReadFile,
  units?: string,
): Figure | Promise<Figure> {
  const blame = (error: unknown): never => {
    if (!(error instanceof Fault)) throw error;
    const { place } = error.report;
    throw new Fault({ ...error.report, place: { ...place, path: ['geometry', index, ...(place.path ?? [])] } });
  };
  const place = (figure: Figure): Figure => transformFigure(figure, placementOf(shape));
  try {
    if ([shape.scale].flat().includes(0))
      throw inputFault('A scale of 0 leaves nothing of the shape.', { path: ['scale'] });
    const method: ShapeMethod = SHAPE_TYPES[shape.type];
    const figure = method.figure(shape, readFile, units);
    return figure instanceof Promise ? figure.then(place, blame) : place(figure);
  } catch (error) {
    return blame(error);
  }
}
