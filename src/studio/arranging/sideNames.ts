import { pointAt } from '../../kernel/geometry/curve.ts';
import { smoothSide } from '../../kernel/geometry/smoothSide.ts';
import type { Study } from '../../study/schema.ts';
import { edgesNamed, namesOfEdge, sidesOf, type Sides } from '../sketch/sides.ts';
import { useSketch } from '../sketch/sketch.ts';
import type { SideChoice, SidePick } from '../sketch/tools/gestures.ts';
import { useDocument } from '../store/document.ts';
import { isOfNames, listOfNames, namer, writtenNames, type WrittenGroup } from '../store/names.ts';
import { removeGroup, renameGroup } from '../store/renames.ts';
import { useRun } from '../store/run.ts';
import { pointsOfGroup } from './riders.ts';
import { edgesOfChoice, edgesOfPicks, pickOfEdge, picksMeant, picksOfEdges, pointOnEdge } from './sidePicks.ts';

const isName = (pick: SidePick): pick is string => typeof pick === 'string';
const hasGroup = ({ groups = {} }: Study, name: string): boolean => Object.hasOwn(groups, name);

/** One point on each smooth side. */
function pointsOn(sides: Sides, edges: readonly number[]): [number, number][] {
  const covered = new Set<number>();
  return edges.flatMap((edge) => {
    if (covered.has(edge)) return [];
    for (const each of smoothSide(sides.model, edge)) covered.add(each);
    return [[...pointOnEdge(sides, edge, true)]];
  });
}

/** By names where every side has one of its own, since those last best; else by points. */
function groupOfPicks(sides: Sides, picks: readonly SidePick[]): WrittenGroup {
  return picks.every(isName) ? writtenNames([...picks]) : { nearEach: pointsOn(sides, edgesOfPicks(sides, picks)) };
}

/** The user's groups that hold all of the chosen sides, and whether they hold nothing else. */
export function groupsHolding(study: Study, sides: Sides, choice: SideChoice): { name: string; isExact: boolean }[] {
  const edges = edgesOfChoice(sides, choice);
  return Object.keys(study.groups ?? {}).flatMap((name) => {
    if (name === choice.name) return { name, isExact: true };
    const own = new Set(edgesNamed(sides, [name]));
    return edges.length > 0 && edges.every((edge) => own.has(edge)) ? { name, isExact: own.size === edges.length } : [];
  });
}

/** The group that is just the chosen sides. */
export function groupOfChoice(study: Study, sides: Sides, choice: SideChoice): string | undefined {
  if (choice.name !== undefined && hasGroup(study, choice.name)) return choice.name;
  return groupsHolding(study, sides, choice).findLast(({ isExact }) => isExact)?.name;
}

/** Makes the sides a group, or renames the one that they are. Given the name of another group, they join that. */
export function nameSides(draft: Study, sides: Sides, choice: SideChoice, name: string): void {
  const own = groupOfChoice(draft, sides, choice);
  const picks = picksMeant(choice);
  if (own === name) return;
  if (!hasGroup(draft, name)) {
    if (own === undefined) (draft.groups ??= {})[name] = groupOfPicks(sides, picks);
    else renameGroup(draft, own, name);
    return;
  }
  const [groups, group] = [draft.groups!, draft.groups![name]];
  const held = new Set(edgesNamed(sides, [name]));
  const added = edgesOfChoice(sides, choice).filter((edge) => !held.has(edge));
  const more = picksOfEdges(sides, added);
  if (added.length === 0) return;
  if (!isOfNames(group)) groups[name] = { nearEach: [...pointsOfGroup(group), ...pointsOn(sides, added)] };
  else groups[name] = groupOfPicks(sides, [...listOfNames(group), ...more]);
}

/** A group that is left with no side goes, and with it whatever is on it alone. */
export function takeOutOfGroup(draft: Study, sides: Sides, choice: SideChoice, name: string): void {
  const going = new Set(edgesOfChoice(sides, choice));
  const kept = edgesNamed(sides, [name]).filter((edge) => !going.has(edge));
  if (kept.length === 0) removeGroup(draft, name);
  else draft.groups![name] = groupOfPicks(sides, picksOfEdges(sides, kept));
}

/** The names by which a condition or a control can be put on the sides. Nothing while some of them have none. */
export function namesOfChoice(study: Study, sides: Sides, choice: SideChoice): string[] | undefined {
  if (choice.name !== undefined) return [choice.name];
  const group = choice.picks.length === 1 && isName(choice.picks[0]) ? undefined : groupOfChoice(study, sides, choice);
  return group !== undefined ? [group] : choice.picks.every(isName) ? [...choice.picks] : undefined;
}

/** From now on the choice means this name, in place of one that it `had`; without a name, the sides that were clicked. */
export function meanName(choice: SideChoice, name: string | undefined, had?: string): void {
  const isKept = (each: string): boolean => each !== had || hasGroup(useDocument.getState().study, each);
  const names = choice.names.filter(isKept);
  useSketch.setState({ state: { editing: { ...choice, names, name } } });
}

/** As `namesOfChoice`, but sides without a name are made a group first. */
export function ensureNames(draft: Study, sides: Sides, choice: SideChoice): string[] {
  const names = namesOfChoice(draft, sides, choice);
  if (names) return names;
  const name = namer(draft)(choice.picks.length > 1 ? 'sides' : 'side');
  nameSides(draft, sides, choice, name);
  return [name];
}

/** For the keyboard: chooses the side after the chosen ones, or the one before them. */
export function chooseNeighbour(direction: 1 | -1, extending: boolean): void {
  const { model } = useRun.getState();
  if (!model) return;
  const sides = sidesOf(model);
  const { editing } = useSketch.getState().state;
  const chosen = editing ? edgesOfPicks(sides, editing.picks) : [];
  const count = model.edges.length;
  const from = (direction > 0 ? chosen.at(-1) : chosen.at(0)) ?? (direction > 0 ? -1 : 0);
  const edge = Array.from({ length: count }, (_, i) => (from + direction * (i + 1) + count) % count).find(
    (each) => sides.nameOfEdge[each] !== undefined && !chosen.includes(each),
  );
  if (edge === undefined) return;
  const { curve, from: start, to } = model.edges[edge];
  const picks = extending
    ? picksOfEdges(sides, direction > 0 ? [...chosen, edge] : [edge, ...chosen])
    : [pickOfEdge(sides, edge)];
  useSketch.setState({
    state: { editing: { point: pointAt(curve, (start + to) / 2), names: namesOfEdge(sides, edge), picks } },
  });
}
