import { create } from 'zustand';
import type { DrawnFrame } from '../../../workers/drawnFrame.ts';
import type { MeasureName } from '../../kernel/quality/measures.ts';
import { useRun, type Phase } from '../store/run.ts';
import { useSelection } from '../store/selection.ts';
import { COLOURING_NAMES, COLOURINGS, type ColouringName, type Paint } from './colourings.ts';
import { pipeTints } from './pipeTints.ts';
import { cellsInRange, measureOn, qualityShade } from './quality.ts';
import { linearScaleOver, type Scale } from './scales.ts';

export type OverlayName = 'springs' | 'pipes';

/** What the user has asked to see. */
export const useDisplay = create<{
  colouring: ColouringName;
  overlay?: OverlayName;
  /** Whether the sizes that the mesher asks for are shown in place of the mesh. */
  sizes?: boolean;
  contours: boolean;
  edges: boolean;
}>(() => ({
  colouring: 'solution',
  contours: false,
  edges: true,
}));

/** What is drawn: the user's wishes, as far as the frame on show and the phase of playback allow. */
export interface Look {
  readonly frame?: DrawnFrame;
  /** The colourings that some frame of the run has. */
  readonly offered: readonly ColouringName[];
  readonly colouring: ColouringName;
  /** Without it the cells are plain, or show their marks. */
  readonly paint?: Paint;
  /** The scale of contour lines and heights, where the frame has a solution. */
  readonly solutionScale?: Scale;
  /** It takes the place of the paint, on a layered mesh. */
  readonly overlay?: OverlayName;
  /** In place of the picture's flags. */
  readonly tints?: Uint8Array;
  readonly measure: MeasureName;
  readonly marks: boolean;
  /** The frame whose new edges are drawn over this one. */
  readonly refined?: DrawnFrame;
  readonly contours: boolean;
  readonly edges: boolean;
  /** A texel for each cell, 1 where it is selected in the histogram. */
  readonly selected?: Uint8Array;
  readonly isolate: boolean;
  readonly cell?: number;
}

/** The colourings to show, best first. A phase of playback overrules the user's choice. */
function preferences(chosen: ColouringName, phase: Phase | undefined): ColouringName[] {
  if (phase) return [phase === 'solve' ? 'solution' : 'estimate', chosen];
  if (chosen === 'error') return ['error', 'estimate', 'solution'];
  return chosen === 'plain' ? ['solution'] : [chosen, 'solution'];
}

function deriveLook(before?: Look): Look {
  const { frames, shown: frame, phase, next, status } = useRun.getState();
  const { measure: chosen, range, isolate, cell } = useSelection.getState();
  const display = useDisplay.getState();
  const measure = measureOn(frame, chosen);
  if (!frame || frame.subject)
    return { offered: [], measure, colouring: 'plain', marks: false, contours: false, edges: true, isolate: false };

  const run = [frame, ...frames.filter((other) => other.run === frame.run && other.report)];
  // A run starts without a solution. The buttons of the last one stay meanwhile, or they would flicker during a drag.
  const offered = COLOURING_NAMES.filter(
    (name) => run.some(COLOURINGS[name].appliesTo) || (status === 'running' && before?.offered.includes(name)),
  );
  const colouring = preferences(display.colouring, phase).find((name) => offered.includes(name)) ?? 'plain';
  const marks = (phase === 'mark' && frame.marks !== undefined) || phase === 'refine';
  const overlay = frame.mesh.layering && !phase ? display.overlay : undefined;
  const needsQuality = frame.report !== undefined && (range !== undefined || (colouring === 'quality' && !marks));
  const shade = needsQuality ? qualityShade(frame.mesh, measure, update) : undefined;
  // While a large mesh is being measured, what was drawn stays.
  if (needsQuality && !shade && before) return before;
  const selected = range && shade && cellsInRange(shade, range);
  return {
    frame,
    offered,
    colouring,
    overlay,
    tints: overlay === 'pipes' ? pipeTints(frame) : undefined,
    measure,
    paint:
      frame.report && !marks && !overlay
        ? COLOURINGS[colouring].paint(frame, run, shade && { measure, shade })
        : undefined,
    solutionScale: frame.picture.solution && linearScaleOver(run.flatMap((each) => each.picture.solution ?? [])),
    marks,
    refined: phase === 'refine' ? next : undefined,
    contours: display.contours && !marks,
    edges: display.edges,
    selected,
    isolate: isolate && selected !== undefined,
    cell,
  };
}

export const useLook = create<Look>(() => deriveLook());

function update(): void {
  useLook.setState(deriveLook, true);
}

useDisplay.subscribe(update);
useSelection.subscribe((now, before) => {
  if ((['measure', 'range', 'isolate', 'cell'] as const).some((key) => now[key] !== before[key])) update();
});
useRun.subscribe((now, before) => {
  if ((['frames', 'shown', 'phase', 'next', 'status'] as const).some((key) => now[key] !== before[key])) update();
});

export function toggleOverlay(name: OverlayName): void {
  useDisplay.setState(({ overlay }) => ({ overlay: overlay === name ? undefined : name, sizes: false }));
}

export function chooseColouring(colouring: ColouringName): void {
  useDisplay.setState({ colouring, overlay: undefined, sizes: false });
}

/** The colourings that get a button. The true error is reached from the legend, and plain cells stand in for a solution. */
export function buttonsAmong(offered: readonly ColouringName[]): ColouringName[] {
  return offered.filter((name) => name !== 'error' && (name !== 'plain' || !offered.includes('solution')));
}
