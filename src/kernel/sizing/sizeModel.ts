import type { Work } from '../base/work.ts';
import type { Model } from '../geometry/model.ts';
import type { Formula } from '../math/formula.ts';
import { diagonal } from '../math/plane.ts';
import { checkCellCount, UNIT_AREA } from './cellCount.ts';
import { controlSources, type Control } from './controls.ts';
import { outlineSources } from './features.ts';
import { GapGauge, type GapRule } from './gapGauge.ts';
import { cornerGapSources, gapSources } from './gaps.ts';
import { SizeField } from './sizeField.ts';
import type { Source } from './sources.ts';
import { surveyFormula } from './survey.ts';
import { findTips, type Tips } from './tips.ts';

export interface SizingOptions {
  /** The edge length aimed at. */
  readonly size?: Formula;
  readonly controls?: readonly Control[];
  /** The largest ratio between the sizes of neighbouring cells. */
  readonly growth: number;
  /** The most that a curve may turn along one edge, in degrees. */
  readonly curvatureAngle: number;
  /** Cells across a narrow gap. */
  readonly gapCells: number;
  readonly maxCells: number;
}

/** What a mesher asks for beyond the user's options. */
export interface Demands {
  readonly sources: readonly Source[];
  /** In place of the one rule of `gapCells`. */
  readonly gaps: readonly GapRule[];
  /** In place of the model's tolerance, as the least size. */
  readonly smallest: number;
}

export interface Sizing {
  readonly size: SizeField;
  readonly tips: Tips;
  /** By the user's size alone; the outline's features add to it. */
  readonly expectedCells: number;
}

const DEFAULT_CELLS_ACROSS = 16;

export function defaultSize({ box }: Model): number {
  return Math.max(box[2] - box[0], box[3] - box[1]) / DEFAULT_CELLS_ACROSS;
}

export function areaOf({ faces }: Model): number {
  return faces.reduce((area, face) => area + face.area, 0);
}

/** The sizes for meshing a model: the user's, lowered for curvature, short edges and narrow gaps, and graded. */
export function* sizeModel(model: Model, options: SizingOptions, demands?: Demands): Work<Sizing> {
  const { size: formula, growth, curvatureAngle, gapCells, maxCells } = options;
  // Sizes that grow at this slope form a geometric series of ratio `growth`.
  const limits = {
    formula,
    smallest: demands?.smallest ?? model.tolerance,
    largest: formula ? diagonal(model.box) : defaultSize(model),
    slope: Math.log(growth),
  };
  const controlled = controlSources(model, options.controls, options);
  const survey =
    formula && formula.constant === undefined
      ? yield* surveyFormula(model, formula, limits)
      : { density: areaOf(model) / (formula?.constant ?? limits.largest) ** 2, sources: [] };
  const expectedCells = survey.density / UNIT_AREA;
  checkCellCount(expectedCells, maxCells, formula?.place);

  let size = new SizeField(limits, [
    ...survey.sources,
    ...controlled,
    ...(demands?.sources ?? []),
    ...outlineSources(model, (curvatureAngle * Math.PI) / 180),
  ]);
  const gauges = (demands?.gaps ?? [{ cells: gapCells }]).map((rule) => new GapGauge(model, rule));
  for (const gauge of gauges) size = size.with(cornerGapSources(model, size, gauge));
  const tips = findTips(model, size);
  for (const gauge of gauges) size = size.with(yield* gapSources(model, size, tips, gauge));
  return { size, tips, expectedCells };
}
