import { LayerFit } from './layerFit.ts';
import { PatchFit } from './patchFit.ts';
import type { Image } from './seams.ts';
import { firstSample, type Survey } from './survey.ts';

/** In a layer, a later way to fit must leave less than this share of an earlier one's misfit: a bias can leave no misfit. */
const MUCH_CLOSER = 1 / 10;

/** Fits polynomials of one degree to the samples round inner corners. */
export class Fitter {
  /** The unknown, in the survey's space, of the last corner. */
  centre = 0;
  private readonly survey: Survey;
  private readonly fit: PatchFit;
  private readonly layerFits: readonly LayerFit[];

  /** `heights` are those of the corners, where the mesh has layers. */
  constructor(survey: Survey, degree: number, mostCells: number, heights?: Float64Array) {
    const { solution, space } = survey;
    const newFit = (points: Float64Array): PatchFit =>
      new PatchFit(degree, solution.equation.energy.strains.length, mostCells * space.order ** 2, points);
    this.survey = survey;
    this.fit = newFit(space.points);
    // Linear elements know nothing of a height but what their corners tell.
    const kinds = !heights ? [] : space.order === 1 ? [true] : [false, true];
    this.layerFits = kinds.map((followsCells) => {
      const quadratic = followsCells ? undefined : new PatchFit(2, 1, 4 * mostCells, solution.mesh.points);
      return new LayerFit(survey, heights!, newFit(new Float64Array(2 * space.size)), quadratic);
    });
  }

  /** With the corner's images, if it lies on a seam. Undefined where the samples do not settle the fit. */
  around(corner: number, images?: readonly Image[]): PatchFit | undefined {
    const { fit } = this;
    fit.filled = 0;
    if (images) for (const image of images) this.sampleImage(image);
    this.sampleAround(corner);
    if (!images && this.layerFits.length > 0) return this.closestFit(corner);
    return fit.solve() ? fit : undefined;
  }

  private closestFit(corner: number): PatchFit | undefined {
    let closest: PatchFit | undefined;
    let least = Infinity;
    for (const layer of this.layerFits) {
      const misfit = layer.solveAround(corner) ? layer.fit.misfit() : Infinity;
      if (misfit < MUCH_CLOSER * least) [closest, least] = [layer.fit, misfit];
    }
    return this.fit.solve() && (!closest || this.fit.misfit() < MUCH_CLOSER * least) ? this.fit : closest;
  }

  private sampleAround(corner: number): void {
    const { survey, fit } = this;
    const { sides, samples } = survey;
    const { start, slots } = sides.incidence;
    const centre = (this.centre = this.nodeAt(slots[start[corner]]));
    for (let i = start[corner]; i < start[corner + 1]; i++) {
      const cell = sides.cellOf(slots[i]);
      fit.take(samples, firstSample(survey, cell), firstSample(survey, cell + 1), centre);
    }
  }

  /** Brings the samples round a corner on the other periodic side over to the centre. */
  private sampleImage({ node, turn, sign }: Image): void {
    const first = this.fit.filled;
    this.sampleAround(node);
    this.fit.turn(first, turn, sign);
  }

  /** The unknown that a side starts at. */
  private nodeAt(side: number): number {
    const { sides, inCells } = this.survey;
    const cell = sides.cellOf(side);
    const { indices, first } = inCells.of(cell);
    return indices[first + side - sides.firstOf(cell)];
  }
}
