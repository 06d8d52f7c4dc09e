import type { Work } from '../../kernel/base/work.ts';
import type { DeckMesh } from '../decks/deckMesh.ts';
import { faultAt, wholeAt } from '../decks/numbers.ts';
import { BATCH, type Stretch } from '../decks/stretch.ts';
import { Reals } from '../reading/growing.ts';
import { ABSENT, Numbering } from '../reading/numbering.ts';
import { cardsOf, type Card } from './cards.ts';
import { Systems, vectorAt, type LocalPoint } from './systems.ts';

const SYSTEM = "a coordinate system's number";
/** A grid's system where its card leaves that to GRDSET. */
const UNSAID = -1;

/** Reads the grids into the basic system, and gives their numbering. */
export function* readGrids(deck: DeckMesh, bulk: readonly Stretch[], advice?: string): Work<Numbering> {
  const grids = new Numbering();
  const systemOf = new Reals();
  const firstUsers = new Map<number, Card>();
  let usual = 0;
  const localOf = (grid: number): LocalPoint => {
    const system = systemOf.values[grid];
    return { system: system === UNSAID ? usual : system, point: deck.pointOf(grid) };
  };
  const systems = new Systems((number, card) => {
    if (grids.indexOf(number) === ABSENT)
      throw faultAt(card, `The coordinate system rests on grid ${number}, which is not defined.`, advice);
    return localOf(grids.indexOf(number));
  }, advice);

  let count = 0;
  for (const card of cardsOf(bulk)) {
    if (++count % BATCH === 0) yield { activity: 'reading nodes' };
    if (/^CORD[12][RCS]$/.test(card.name)) systems.add(card);
    if (card.name === 'GRDSET') firstUsers.set((usual = wholeAt(card, 1, SYSTEM, 0)), card);
    if (card.name !== 'GRID') continue;
    const [number, system, point] = [
      wholeAt(card, 0, "a grid's number"),
      wholeAt(card, 1, SYSTEM, UNSAID),
      vectorAt(card, 2),
    ];
    if (!grids.add(number)) {
      const grid = grids.indexOf(number);
      if (system === systemOf.values[grid] && deck.pointOf(grid).every((value, axis) => value === point[axis]))
        continue;
      throw faultAt(card, `Grid ${number} is defined twice, in different places.`);
    }
    const grid = deck.addNode(number, point);
    systemOf.push(system);
    if (!firstUsers.has(system)) firstUsers.set(system, card);
    // A weld would lose a grid's own axes of displacement, or its permanent constraints.
    if (Number(card.fields[5]) || Number(card.fields[6])) deck.hold([grid]);
  }
  // Systems may rest on grids, so none moves until all places are known.
  const points = new Float64Array(3 * grids.count);
  for (let grid = 0; grid < grids.count; grid++) {
    const local = localOf(grid);
    const point = systems.basic(local, firstUsers.get(local.system)!);
    if (!point.every(Number.isFinite))
      throw faultAt(firstUsers.get(local.system)!, 'A grid in this coordinate system lies out of range.');
    points.set(point, 3 * grid);
  }
  deck.builder.points.values.set(points);
  return grids;
}
