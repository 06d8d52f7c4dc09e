import { inputFault } from '../../kernel/base/fault.ts';
import { chainAffine, shiftBy, type Affine, type Point } from '../../kernel/math/plane.ts';
import { DEEPEST_NESTING, INNER_MARK, type Chain, type Drawing, type Patch } from '../drawing/drawing.ts';
import { Ledger, ON_OTHER_LAYERS, type Kind } from '../drawing/ledger.ts';
import { isFinite, mapped } from '../drawing/traces.ts';
import type { XmlElement } from '../reading/xml.ts';
import { quoted } from '../text.ts';
import { documentOf, type SvgDocument } from './document.ts';
import { fitted, lengthOf, transformOf, viewBoxOf } from './numbers.ts';
import { Measures, SHAPES } from './shapes.ts';
import { localName, paintOf, type Style } from './styles.ts';

const GROUPS = new Set(['g', 'a', 'svg', 'switch']);
const OTHER_ELEMENTS = new Map<string, Kind>([
  ['text', ['text']],
  ['flowroot', ['text']],
  ['image', ['image']],
]);
const HIDDEN: Kind = ['hidden curve'];
const DASHED: Kind = ['dashed curve'];
/** Ids that drawing programs hand out by themselves, such as `path1043` and `Layer_1`. */
const MADE_UP = /^(path|rect|circle|ellipse|line|polyline|polygon|g|use|svg|layer|xmlid|surface|shape)[\d\s_-]*$/i;
const EDGES = new Map(Object.entries({ left: '0%', top: '0%', center: '50%', right: '100%', bottom: '100%' }));

/** What an element inherits from those round it. */
interface Setting {
  readonly map: Affine;
  readonly port: Point;
  readonly style: Style;
  readonly lineage: readonly XmlElement[];
  readonly name?: string;
  readonly isHidden: boolean;
}

/** A shape on the page. */
interface Mark extends ReturnType<typeof paintOf> {
  readonly subpaths: readonly Chain[];
  readonly rule: Patch['rule'];
  readonly name?: string;
  readonly leftOutAs?: Kind;
}

function nameOf({ attributes }: XmlElement): string | undefined {
  const names = ['inkscape:label', 'data-name', 'id'].map((key) => attributes.get(key)?.trim());
  return names.find((name) => name && !MADE_UP.test(name));
}

function ownMap(style: Style, port: Point): Affine {
  const map = transformOf(style.transform);
  const words = style['transform-origin']?.split(/\s+/);
  if (!words) return map;
  const ordered = /top|bottom/.test(words[0]) ? [words[1], words[0]] : words;
  const [x, y] = port.map((whole, axis) => lengthOf(EDGES.get(ordered[axis] ?? 'center') ?? ordered[axis], whole));
  return chainAffine(chainAffine(shiftBy([-x, -y]), map), shiftBy([x, y]));
}

/** One pass over the page, in the order of painting. */
class Walk {
  readonly marks: Mark[] = [];
  readonly ledger: Ledger;
  isClipped = false;
  private readonly document: SvgDocument;
  private loops = 0;

  constructor(document: SvgDocument, layers?: readonly string[]) {
    this.document = document;
    this.ledger = new Ledger(layers);
    this.visit(document.root, { map: document.upright, port: document.port, style: {}, lineage: [], isHidden: false });
  }

  /** `user` is the `use` that shows it. */
  private visit(element: XmlElement, around: Setting, user?: Measures): void {
    const { document, ledger } = this;
    const tag = localName(element);
    const isGroup = GROUPS.has(tag) || (tag === 'symbol' && user !== undefined);
    if (OTHER_ELEMENTS.has(tag)) return ledger.skip(OTHER_ELEMENTS.get(tag)!);
    if (!isGroup && tag !== 'use' && !SHAPES.has(tag)) return;
    const measures = new Measures(element, around.port);
    const setting = document.at(element, () => this.settingOf(element, measures, around, user));
    if (tag === 'use') return this.use(measures, setting);
    if (!isGroup) return document.at(element, () => this.draw(tag, measures, setting));
    const shown = element.children.filter((child) => tag !== 'switch' || localName(child) !== 'foreignobject');
    for (const child of tag === 'switch' ? shown.slice(0, 1) : shown) this.visit(child, setting);
  }

  private settingOf(element: XmlElement, measures: Measures, around: Setting, user?: Measures): Setting {
    this.ledger.spend(1);
    if (around.lineage.includes(element)) throw inputFault('This element uses itself.');
    if (around.lineage.length === DEEPEST_NESTING)
      throw inputFault(`Elements are nested over ${DEEPEST_NESTING} deep.`);
    const [tag, lineage, isRoot] = [localName(element), [...around.lineage, element], element === this.document.root];
    const style = this.document.sheet.styleOf(lineage, around.style);
    this.isClipped ||= [style['clip-path'], style.mask].some((value) => value && value !== 'none');
    let [map, { port }] = [chainAffine(ownMap(style, around.port), around.map), around];
    const isViewport = (tag === 'svg' && !isRoot) || tag === 'symbol';
    if (tag === 'use' || isViewport) map = chainAffine(shiftBy(measures.pair('x', 'y')), map);
    if (isViewport) {
      const [width, height] = ['width', 'height'].map((key, i) => user?.given(key) ?? measures.given(key) ?? port[i]);
      const viewBox = viewBoxOf(element.attributes.get('viewbox'));
      if (viewBox)
        map = chainAffine(fitted(viewBox, [width, height], element.attributes.get('preserveaspectratio')), map);
      port = viewBox ? [viewBox[2], viewBox[3]] : [width, height];
    }
    const isHidden = around.isHidden || style.display === 'none' || parseFloat(style.opacity ?? '1') === 0;
    const name = isRoot ? undefined : ((user && nameOf(around.lineage.at(-1)!)) ?? nameOf(element) ?? around.name);
    return { map, port, style, lineage, name, isHidden };
  }

  private use(measures: Measures, setting: Setting): void {
    const address = [...measures.attributes].find(([key]) => /(^|:)href$/.test(key))?.[1].trim() ?? '';
    const used = address.startsWith('#') ? this.document.byId.get(address.slice(1)) : undefined;
    const what = `of ${quoted(address)}, which is not in the file`;
    if (used) this.visit(used, setting, measures);
    else this.ledger.skip([`copy ${what}`, `copies ${what}`]);
  }

  private draw(tag: string, measures: Measures, { map, style, name, isHidden }: Setting): void {
    if (map[0] * map[3] === map[1] * map[2]) return;
    const isInner = measures.attributes.get('class') === INNER_MARK;
    const subpaths = SHAPES.get(tag)!(measures).map(({ strokes, isClosed }) => {
      const loop = isClosed ? this.loops++ : undefined;
      return strokes.map(({ curve, from, to }) => mapped({ curve, from, to, side: name, loop, isInner }, map));
    });
    if (subpaths.length === 0) return;
    this.ledger.spend(subpaths.flat().length);
    if (!subpaths.flat().every(isFinite)) throw inputFault(`This <${tag}> is too large, or too far away.`);
    const paint = paintOf(style);
    // A straight line has the usual black fill, and nothing to put it in.
    const isFlat = subpaths.every((chain) => chain.length === 1 && chain[0].curve.kind === 'line');
    const fill = isFlat ? undefined : paint.fill;
    const isChosen = this.ledger.isChosen(name === undefined ? [] : [name]);
    const isUnseen = isHidden || /hidden|collapse/.test(style.visibility ?? '') || !(paint.fill ?? paint.isStroked);
    const usually = isUnseen ? HIDDEN : paint.isDashed && !fill ? DASHED : undefined;
    const leftOutAs = isChosen === undefined ? usually : isChosen ? undefined : ON_OTHER_LAYERS;
    const rule = style['fill-rule'] === 'evenodd' ? 'even-odd' : 'nonzero';
    this.marks.push({ ...paint, fill, subpaths, rule, name, leftOutAs });
  }
}

type Role = 'line' | 'paint' | 'erase' | 'paper';

/** White takes away from ink. Without ink, a drawing is its lines, or else it is white on a dark page. */
function rolesOf(marks: readonly Mark[]): Role[] {
  const firstInk = marks.findIndex(({ fill }) => fill === 'ink');
  const hasLines = marks.some(({ isStroked }) => isStroked);
  return marks.map(({ fill, isStroked }, index) => {
    if (fill !== 'white') return fill ? 'paint' : 'line';
    if (firstInk >= 0 && index > firstInk) return 'erase';
    return isStroked ? 'line' : firstInk < 0 && !hasLines ? 'paint' : 'paper';
  });
}

/** The shapes of an SVG file, in the units of its view box. */
export function readSvg(bytes: Uint8Array, layers?: readonly string[]): Drawing {
  const document = documentOf(bytes);
  const { marks, ledger, isClipped } = new Walk(document, layers);
  for (const { name, subpaths, leftOutAs } of marks) ledger.enter(name, subpaths.flat().length, leftOutAs);
  const taken = marks.filter((mark) => !mark.leftOutAs);
  const roles = rolesOf(taken);
  for (const role of roles) if (role === 'paper') ledger.skip(['white background']);
  const account = ledger.close();
  return {
    traces: taken.flatMap(({ subpaths }, i) => (roles[i] === 'line' ? subpaths.flat() : [])),
    patches: taken.flatMap(({ subpaths, rule }, i) =>
      roles[i] === 'paint' || roles[i] === 'erase' ? [{ subpaths, rule, erases: roles[i] === 'erase' }] : [],
    ),
    unit: document.unit,
    layers: account.layers,
    notes: [...account.notes, ...(isClipped ? ['Clipping paths and masks are ignored.'] : [])],
  };
}
