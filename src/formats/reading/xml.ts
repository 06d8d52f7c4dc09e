import { Scanner, textOf } from './scanner.ts';
import { quoted } from '../text.ts';

const [OPEN, CLOSE, DOUBLE_QUOTE, QUOTE] = ['<', '>', '"', "'"].map((letter) => letter.charCodeAt(0));
const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

/** Names are in lower case. */
export interface XmlElement {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: XmlElement[];
  /** Where its tag starts. */
  readonly at: number;
  /** Its first stretch of text that is more than blanks. */
  from: number;
  to: number;
  /** Where its closing tag starts. */
  closed: number;
}

export const childrenOf = (element: XmlElement | undefined, name: string): XmlElement[] =>
  element?.children.filter((child) => child.name === name) ?? [];

function unescaped(text: string): string {
  return text.replace(/&(#x[\da-f]{1,5}|#\d{1,6}|\w+);/gi, (whole, name: string) =>
    name[0] === '#' ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : (ENTITIES.get(name) ?? whole),
  );
}

/** Where the tag, the comment or the CDATA that starts at a position ends, after its `>`. */
function tagEnd(scanner: Scanner, start: number): number {
  const { bytes } = scanner;
  const opening = textOf(bytes, start, Math.min(start + 4, bytes.length));
  const closing = opening === '<!--' ? '--' : opening === '<![C' ? ']]' : undefined;
  for (let at = start + 1, quote = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (closing) {
      if (byte === CLOSE && textOf(bytes, at - 2, at) === closing) return at + 1;
    } else if (byte === quote) quote = 0;
    else if (quote === 0 && (byte === DOUBLE_QUOTE || byte === QUOTE)) quote = byte;
    else if (quote === 0 && byte === CLOSE) return at + 1;
  }
  throw scanner.endFault('the end of a tag');
}

/**
 * The elements of a file, without copying their text. It stops at VTK's `AppendedData`, whose raw bytes are no XML; that
 * element's text then runs to the end of the file. No entity is expanded but XML's own five.
 */
export function parseXml(scanner: Scanner): XmlElement {
  const { bytes } = scanner;
  const root: XmlElement = { name: '', attributes: new Map(), children: [], at: 0, from: 0, to: 0, closed: 0 };
  const open = [root];
  for (let start = bytes.indexOf(OPEN), end = 0; start >= 0; start = bytes.indexOf(OPEN, end)) {
    const parent = open.at(-1)!;
    while (end < start && bytes[end] <= 32) end++;
    if (parent.from === parent.to) [parent.from, parent.to] = [end, start];
    end = tagEnd(scanner, start);
    const tag = textOf(bytes, start, end);
    if (tag[1] === '!' || tag[1] === '?') continue;
    const [, slash, spelled] = /^<(\/?)([^\s/>]*)/.exec(tag)!;
    const name = spelled.toLowerCase();
    if (slash) {
      if (parent === root || name !== parent.name)
        throw scanner.fault(`${quoted(tag)} closes no tag that is open.`, undefined, start);
      open.pop()!.closed = start;
      continue;
    }
    const pairs = [...tag.matchAll(/\s([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g)];
    const attributes = new Map(
      pairs.map(([, key, double, single]) => [key.toLowerCase(), unescaped(double ?? single)]),
    );
    const element = { name, attributes, children: [], at: start, from: end, to: end, closed: end };
    parent.children.push(element);
    if (tag.endsWith('/>')) continue;
    if (name === 'appendeddata') {
      element.to = bytes.length;
      return root;
    }
    open.push(element);
  }
  if (open.length > 1) throw scanner.endFault(`the end of <${open.at(-1)!.name}>`);
  return root;
}
