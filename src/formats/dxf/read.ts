import { located } from '../../kernel/base/fault.ts';
import { counted } from '../../kernel/base/wording.ts';
import { diagonal, direction } from '../../kernel/math/plane.ts';
import { DEEPEST_NESTING, INNER_MARK, type Drawing, type Trace } from '../drawing/drawing.ts';
import { Ledger, ON_OTHER_LAYERS, type Kind } from '../drawing/ledger.ts';
import { isFinite, roughBox } from '../drawing/traces.ts';
import { quoted } from '../text.ts';
import { scaled } from '../vectors.ts';
import { CURVE_TYPES, ownFrame } from './curves.ts';
import { documentOf, type Block, type DxfDocument } from './document.ts';
import type { Entry } from './entry.ts';
import { nested, turned, WORLD, type Frame } from './frame.ts';

const OTHER_TYPES: readonly (readonly [RegExp, Kind])[] = [
  [/^(M?TEXT|ATTRIB|ATTDEF)$/, ['text']],
  [/DIMENSION$|LEADER$|^TOLERANCE$/, ['dimension']],
  [/^(HATCH|MPOLYGON|SOLID|TRACE|WIPEOUT)$/, ['hatch', 'hatches']],
  [/^POINT$/, ['point']],
  [/^(XLINE|RAY)$/, ['construction line']],
  [/^(3DFACE|3DSOLID|BODY|MESH|POLYLINE|REGION)$|SURFACE$/, ['region or surface', 'regions or surfaces']],
];

/** Layers that CAD programs keep for annotation, as in Inventor's `Centerline (ISO)`. */
const ANNOTATION_LAYER = /^(defpoints|cent(er|re)[ _-]?(line|mark)s?|dim(ension)?s?|hatch(ing)?)( \(\w+\))?$/i;
/** For a file that names line types without defining them. */
const BROKEN_LINETYPE = /^(center|dash|dot|hidden|phantom|divide|border|acad_iso)/i;

const BROKEN: Kind = ['centre or hidden line'];
const SWITCHED_OFF: Kind = ['curve that is frozen, off or invisible', 'curves that are frozen, off or invisible'];
const FROZEN = 1;
const EXTERNAL = 4;

const [X, Y, Z, ORIGIN] = WORLD;
/** A sketch on a side of a solid is exported where it stands. */
const VIEWS: readonly { readonly plane: string; readonly frame: Frame }[] = [
  { plane: 'x-y', frame: WORLD },
  { plane: 'x-z', frame: [X, Z, Y, ORIGIN] },
  { plane: 'y-z', frame: [Z, X, Y, ORIGIN] },
];

/** What an entity inherits from the INSERTs round it. */
interface Setting {
  readonly frame: Frame;
  readonly layer: string;
  readonly linetype: string;
  readonly isHidden: boolean;
  readonly blocks: readonly Block[];
}

/** One pass over the model space, with its blocks set in their places. */
class Walk {
  readonly traces: Trace[] = [];
  readonly ledger: Ledger;
  tilted = 0;
  private readonly document: DxfDocument;
  private readonly takesBroken: boolean;
  private loops = 0;

  constructor(document: DxfDocument, frame: Frame, layers: readonly string[] | undefined, takesBroken: boolean) {
    this.document = document;
    this.takesBroken = takesBroken;
    this.ledger = new Ledger(layers);
    for (const entry of document.entities) {
      if (entry.number(67) === 1) this.ledger.skip(['item in paper space', 'items in paper space']);
      else this.visit(entry, { frame, layer: '0', linetype: 'CONTINUOUS', isHidden: false, blocks: [] });
    }
  }

  private visit(entry: Entry, around: Setting): void {
    const written = entry.text(8) || '0';
    const ownLayer = written === '0' ? around.layer : written;
    const row = this.document.layers.get(ownLayer.toUpperCase());
    const layer = row?.text(2) ?? ownLayer;
    const ownType = entry.text(6)?.toUpperCase() || 'BYLAYER';
    const linetype = ownType === 'BYBLOCK' ? around.linetype : ownType === 'BYLAYER' ? (row?.text(6) ?? '') : ownType;
    const isHidden = around.isHidden || entry.number(60) === 1;
    const isFrozen = ((row?.number(70) ?? 0) & FROZEN) !== 0;
    const { ledger } = this;
    if (entry.type === 'INSERT') {
      // Freezing hides a whole block; switching off hides only what takes the layer of the INSERT.
      const hides = isHidden || (isFrozen && ledger.isChosen([layer]) === undefined);
      return this.insert(entry, { ...around, layer, linetype, isHidden: hides });
    }

    const seen = CURVE_TYPES.get(entry.type)?.(entry, around.frame);
    ledger.spend(
      seen?.strokes.reduce((sum, { curve }) => sum + ('points' in curve ? curve.points.length / 4 : 1), 0) || 1,
    );
    if (!seen) {
      const other: Kind = [`${quoted(entry.type)} entity`, `${quoted(entry.type)} entities`];
      return ledger.skip(OTHER_TYPES.find(([pattern]) => pattern.test(entry.type))?.[1] ?? other);
    }
    const isChosen = ledger.isChosen([layer]);
    // A layer that was asked for is read whatever its own state and line type are.
    const isOff = !isChosen && (isFrozen || (row?.number(62) ?? 0) < 0);
    const isBroken = isChosen
      ? ownType !== 'BYLAYER' && this.isBroken(linetype)
      : this.isBroken(linetype) || ANNOTATION_LAYER.test(layer);
    const leftOutAs =
      isChosen === false
        ? ON_OTHER_LAYERS
        : isHidden || isOff
          ? SWITCHED_OFF
          : isBroken && !this.takesBroken
            ? BROKEN
            : undefined;
    ledger.enter(layer, seen.strokes.length, leftOutAs);
    if (leftOutAs) return;
    if (!seen.strokes.every(isFinite)) throw entry.fault(`This ${entry.type} is too large, or too far away.`);
    if (seen.isTilted) this.tilted++;
    const [loop, isInner] = [seen.isLoop ? this.loops++ : undefined, entry.text(1000) === INNER_MARK];
    for (const { curve, from, to } of seen.strokes) this.traces.push({ curve, from, to, side: layer, loop, isInner });
  }

  private isBroken(linetype: string): boolean {
    const row = this.document.linetypes.get(linetype.toUpperCase());
    return row ? row.numbers(49).some((dash) => dash < 0) : BROKEN_LINETYPE.test(linetype);
  }

  private insert(entry: Entry, setting: Setting): void {
    const name = entry.text(2) ?? '';
    const block = this.document.blocks.get(name.toUpperCase());
    if (!block || block.head.number(70) & EXTERNAL) {
      const what = `of the block ${quoted(name)}, which is not in the file`;
      this.ledger.spend(1);
      return this.ledger.skip([`copy ${what}`, `copies ${what}`]);
    }
    if (setting.blocks.includes(block)) throw entry.fault(`The block ${quoted(name)} holds itself.`);
    if (setting.blocks.length === DEEPEST_NESTING) throw entry.fault(`Blocks are nested over ${DEEPEST_NESTING} deep.`);
    const [columns, rows] = [70, 71].map((code) => Math.max(1, entry.number(code)));
    try {
      this.ledger.spend(columns * rows);
    } catch (error) {
      throw located(error, entry.fault('').report.place);
    }
    const [cos, sin] = direction(entry.number(50));
    const grid = nested([[cos, sin, 0], [-sin, cos, 0], Z, entry.vector(10)], nested(ownFrame(entry), setting.frame));
    const [x, y, z] = [X, Y, Z].map((axis, i) => scaled(axis, entry.number(41 + i) || 1));
    const [left, bottom, back] = turned([x, y, z, ORIGIN], block.head.vector(10));
    const blocks = [...setting.blocks, block];
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const frame = nested(
          [x, y, z, [column * entry.number(44) - left, row * entry.number(45) - bottom, -back]],
          grid,
        );
        for (const member of block.entities) this.visit(member, { ...setting, frame, blocks });
      }
    }
  }

  /** Whether all that was taken is seen edge on. */
  isEdgeOn(): boolean {
    if (this.tilted === 0) return false;
    const box = roughBox(this.traces);
    return this.traces.length === 0 || Math.min(box[2] - box[0], box[3] - box[1]) <= 1e-6 * diagonal(box);
  }
}

/** The curves in the model space of a DXF file, text or binary. */
export function readDxf(bytes: Uint8Array, layers?: readonly string[]): Drawing {
  const document = documentOf(bytes);
  const notes: string[] = [];
  let walk = new Walk(document, WORLD, layers, false);
  const takesBroken = walk.traces.length === 0 && walk.tilted === 0;
  if (takesBroken) {
    walk = new Walk(document, WORLD, layers, true);
    if (walk.traces.length > 0) notes.push('The drawing has only centre or hidden lines, so those are taken.');
  }
  for (const { plane, frame } of walk.isEdgeOn() ? VIEWS.slice(1) : []) {
    const other = new Walk(document, frame, layers, takesBroken);
    if (other.isEdgeOn()) continue;
    notes.push(`The drawing stands upright, so its ${plane} plane is taken as x-y.`);
    walk = other;
    break;
  }
  if (walk.tilted > 0)
    notes.push(`${counted(walk.tilted, 'curve leaves', 'curves leave')} the plane. Heights are ignored.`);
  const account = walk.ledger.close();
  return {
    traces: walk.traces,
    patches: [],
    unit: document.unit,
    layers: account.layers,
    notes: [...account.notes, ...notes],
  };
}
