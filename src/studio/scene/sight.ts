import { create } from 'zustand';
import { reachAround } from '../../../workers/cellPlace.ts';
import type { Body, CellFacts, Choice, Glimpse, Lit, Source, Subject } from '../../../workers/scene/requests.ts';
import type { Vector } from '../../../workers/scene/skin.ts';
import { describeFault, reportOf } from '../../kernel/base/fault.ts';
import type { Spot } from '../../kernel/quality/inspection.ts';
import { askWorker } from '../run/workerLink.ts';
import { useDocument } from '../store/document.ts';
import { notify } from '../store/notices.ts';
import { useRun } from '../store/run.ts';
import { useSelection } from '../store/selection.ts';
import type { Paint } from '../viewport/colourings.ts';
import { measureOn } from '../viewport/quality.ts';
import { faceSubject, fitExtent, flyTo, refit } from './eye.ts';
import { extentOfSkin } from './extent.ts';
import { latestOnly } from './latest.ts';
import { along, inSpace } from './orbit.ts';
import { paintOf, sourceOf } from './paints.ts';
import { useWishes } from './wishes.ts';

/** What is drawn: the user's wishes, as far as the worker has answered them. */
export interface Sight {
  /** The subject, or before that a first look at it. */
  readonly mesh?: Glimpse;
  readonly subject?: Subject;
  readonly body?: Body;
  readonly source?: Source;
  readonly paint?: Paint;
  readonly byGroup: boolean;
  readonly lit?: Lit;
  /** The places of the selected flaw. */
  readonly spots: readonly Spot[];
  readonly picked?: Lit;
  readonly facts?: CellFacts;
  /** The place that was last flown to, where it is no cell. */
  readonly pin?: Vector;
  readonly ghosted: boolean;
  readonly edges: boolean;
  readonly features: boolean;
  readonly numbers: boolean;
}

const BLANK: Sight = { byGroup: false, spots: [], ghosted: false, edges: true, features: true, numbers: false };
/** How much of the mesh a look at a mere point takes in. */
const CLOSE_UP = 0.02;
/** In space, a look at a cell takes in this many times its radius. */
const AROUND_SOLID = 2.5;
/** In pixels: what the picked cell's card covers. */
const CARD_WIDTH = 256;

export const useSight = create<Sight>(() => BLANK);
/** The questions that the worker has yet to answer. */
export const usePending = create<number>(() => 0);

/** The cell that was flown to from a list, and so may lie deep inside. */
let visited: number | undefined;

export function pickCell(cell: number | undefined): void {
  // A click on the cell that was flown to must not bury it again.
  if (cell !== visited) visited = undefined;
  useSelection.setState({ cell });
}

export function visitSpot({ center, radius, cells }: Spot): void {
  const { subject } = useSight.getState();
  if (!subject) return;
  const [cell] = cells as readonly (number | undefined)[];
  const point = inSpace(center);
  const fly = (own: number, height: number): void => {
    const [low, high] = subject.box;
    // A stray node is shown with the mesh beside it, and not in a void.
    const gap = Math.hypot(...point.map((at, axis) => Math.max(0, low[axis] - at, at - high[axis])));
    const whole = CLOSE_UP * Math.hypot(...along(high, low, -1)) + 2 * gap;
    const reach = subject.isPlane ? reachAround({ radius: own, height }) : AROUND_SOLID * own;
    flyTo(point, own > 0 ? reach : whole, subject.box, cell === undefined ? 0 : CARD_WIDTH);
  };
  visited = cell;
  useSelection.setState({ cell });
  show({ pin: cell === undefined || radius === 0 ? point : undefined });
  if (cell === undefined) fly(radius, Infinity);
  else
    void askWorker('facts', subject.id, cell).then(
      (facts) => fly(radius || facts.radius, facts.height > 1e-9 * facts.radius ? facts.height : Infinity),
      () => fly(radius, Infinity),
    );
}

function isGhosted({ mesh, lit, picked, spots, pin }: Sight): boolean {
  const hides = Boolean(lit?.skin.cellCount || picked?.around || spots.length > 0 || pin);
  return mesh?.isPlane === false && (useWishes.getState().ghost ?? (hides && mesh.dimension === 3));
}

function show(change: Partial<Sight>): void {
  const sight = { ...useSight.getState(), ...change };
  const next = { ...sight, ghosted: isGhosted(sight) };
  const before = useSight.getState();
  if ((Object.keys(next) as (keyof Sight)[]).some((key) => next[key] !== before[key])) useSight.setState(next, true);
}

/** Isolated cells may be a speck in the whole mesh, so the view goes to them. */
function frameIsolated(lit: Lit | undefined): void {
  const extent = lit?.around && !useSight.getState().lit?.around && extentOfSkin(lit.around);
  if (extent) fitExtent(extent);
}

/** Keeps the sight in step with the frame on show, the selection and the wishes. Returns the function that stops it. */
export function followScene(): () => void {
  const count = (busy: boolean): void => usePending.setState((pending) => pending + (busy ? 1 : -1), true);
  const [forBody, forLit, forPicked] = [latestOnly(count), latestOnly(count), latestOnly(count)];
  let faced: number | undefined;
  let refitted: number | undefined;

  const update = (): void => {
    const { shown, glimpse } = useRun.getState();
    const { opened } = useDocument.getState();
    const { range, flaw, cell, isolate, measure: chosen } = useSelection.getState();
    const wishes = useWishes.getState();
    const { cut, peel, shrink, switches, edges, features, numbers } = wishes;
    const subject = shown?.subject;
    const mesh = shown ? subject : glimpse;
    if (!mesh) return useSight.setState(BLANK, true);
    if (faced !== opened) faceSubject(mesh);
    faced = opened;

    const { id } = mesh;
    const measure = measureOn(shown, chosen);
    const spots = subject?.inspection.flaws.find(({ kind }) => kind === flaw)?.spots ?? BLANK.spots;
    show({ mesh, subject, spots, edges, features, numbers });
    const ask = (queue: typeof forBody, key: unknown, answer: () => Promise<Partial<Sight>>): void =>
      queue([id, opened, key], async () => {
        const isCurrent = (): boolean => useSight.getState().mesh?.id === id;
        try {
          const change = await answer();
          if (!isCurrent()) return;
          const extent = change.body && refitted !== opened && extentOfSkin(change.body.skin);
          if (extent) refit(extent);
          if (change.body) refitted = opened;
          frameIsolated(change.lit);
          show(change);
        } catch (error) {
          if (isCurrent()) notify('error', `Could not show the mesh. ${describeFault(reportOf(error))}`);
        }
      });

    const [source, byGroup] = [subject && sourceOf(subject, wishes, measure), wishes.colouring === 'groups'];
    const request = { source, cut, peel, shrink, switches };
    ask(forBody, [request, byGroup], async () => {
      const body = await askWorker('body', id, request);
      return {
        body,
        source,
        byGroup,
        paint: subject && source && body.spread && paintOf(subject, source, body.spread),
      };
    });
    const choice: Choice | undefined = flaw === undefined ? range && { measure, range } : { flaw };
    ask(forLit, [choice, shrink, isolate], async () => ({
      lit: choice && (await askWorker('lit', id, { choice, shrink, withNeighbours: isolate })),
    }));
    const withNeighbours = cell === visited && mesh.dimension === 3;
    ask(forPicked, [cell, shrink, withNeighbours], async () => {
      if (cell === undefined) return { picked: undefined, facts: undefined };
      const picked = await askWorker('lit', id, { choice: { cells: [cell] }, shrink, withNeighbours });
      return { picked, facts: await askWorker('facts', id, cell) };
    });
  };

  const stops = [
    useRun.subscribe((now, before) => (now.shown !== before.shown || now.glimpse !== before.glimpse) && update()),
    useSelection.subscribe(() => {
      show({ pin: undefined });
      update();
    }),
    useWishes.subscribe(update),
  ];
  update();
  return () => {
    for (const stop of stops) stop();
    useSight.setState(BLANK, true);
  };
}
