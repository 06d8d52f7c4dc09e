import { Fault, inputFault } from '../../kernel/base/fault.ts';
import type { Affine, Point } from '../../kernel/math/plane.ts';
import type { DeclaredUnit } from '../drawing/drawing.ts';
import { LENGTH_UNITS } from '../drawing/units.ts';
import { Scanner, textOf } from '../reading/scanner.ts';
import { parseXml, type XmlElement } from '../reading/xml.ts';
import { decodeText } from '../text.ts';
import { fitted, lengthOf, partsOfLength, viewBoxOf } from './numbers.ts';
import { localName, StyleSheet } from './styles.ts';

export interface SvgDocument {
  readonly root: XmlElement;
  readonly byId: ReadonlyMap<string, XmlElement>;
  readonly sheet: StyleSheet;
  /** The size of the page, in user units. */
  readonly port: Point;
  /** Turns the page over, so that y runs up and the drawing stays on it. */
  readonly upright: Affine;
  readonly unit?: DeclaredUnit;
  /** Runs `action`, and gives any fault from it the line of an element. */
  at<Result>(element: XmlElement, action: () => Result): Result;
}

const PIXEL = LENGTH_UNITS.in.nanometres / 96;
/** The size that a browser gives a drawing which names none. */
const USUAL_PAGE = [300, 150];
/** Entities may make a file this many times as long. */
const MOST_GROWTH = 20;

/** Illustrator names styles by entities. Each is expanded once, so that none can multiply another. */
function withEntities(text: string): string {
  const declarations = text.matchAll(/<!ENTITY\s+(\w+)\s+"([^"<\n]*)"\s*>/g);
  const entities = new Map([...declarations].map(([, name, value]) => [name, value]));
  let room = MOST_GROWTH * text.length;
  if (entities.size === 0) return text;
  return text.replace(/&(\w+);/g, (whole, name: string) => {
    const value = entities.get(name) ?? whole;
    if ((room -= value.length) < 0) throw inputFault('The entities of this file expand without measure.');
    return value;
  });
}

/** Only a page whose size is given in a unit of length is to scale. Pixels are not. */
function pageOf({ attributes }: XmlElement): Pick<SvgDocument, 'port' | 'upright' | 'unit'> {
  const viewBox = viewBoxOf(attributes.get('viewbox'));
  const texts = ['width', 'height'].map((key) => attributes.get(key) ?? '');
  const units = texts.map((text) => partsOfLength(text)?.[1] ?? '%');
  const [width, height] = texts.map((text, i) => (units[i] === '%' ? undefined : lengthOf(text, 0)));
  const port: Point = viewBox ? [viewBox[2], viewBox[3]] : [width ?? USUAL_PAGE[0], height ?? USUAL_PAGE[1]];
  const upright: Affine = [1, 0, 0, -1, 0, viewBox ? 2 * viewBox[1] + viewBox[3] : (height ?? 0)];
  const named = units.find((unit) => /^(mm|cm|in|pt|pc|q)$/.test(unit));
  const pixels = viewBox ? fitted(viewBox, [width ?? Infinity, height ?? Infinity])[0] : 1;
  if (!named || !(pixels > 0 && pixels < Infinity)) return { port, upright };
  const symbol = named === 'cm' || named === 'in' ? named : 'mm';
  return { port, upright, unit: { nanometres: Number((pixels * PIXEL).toPrecision(14)), symbol } };
}

export function documentOf(given: Uint8Array): SvgDocument {
  const bytes = new TextEncoder().encode(withEntities(decodeText(given)));
  const scanner = new Scanner(bytes);
  const root = parseXml(scanner).children.find((element) => localName(element) === 'svg');
  if (!root) throw inputFault('The file has no <svg> element.');
  const byId = new Map<string, XmlElement>();
  const sheets: XmlElement[] = [];
  const elements = [root];
  for (const element of elements) {
    const id = element.attributes.get('id');
    if (id && !byId.has(id)) byId.set(id, element);
    if (localName(element) === 'style') sheets.push(element);
    for (const child of element.children) elements.push(child);
  }
  const css = sheets
    .sort((a, b) => a.at - b.at)
    .map(({ at, closed }) => textOf(bytes, at, closed).replace(/^[^>]*>/, ''));
  const at: SvgDocument['at'] = (element, action) => {
    try {
      return action();
    } catch (error) {
      // A column within path data is none of the file's.
      throw error instanceof Fault ? new Fault({ ...error.report, place: scanner.placeOf(element.at) }) : error;
    }
  };
  return { root, byId, sheet: new StyleSheet(css.join('\n')), at, ...at(root, () => pageOf(root)) };
}
