import type { XmlElement } from '../reading/xml.ts';

/** The properties that decide what is drawn. */
const INHERITED = ['fill', 'fill-rule', 'fill-opacity', 'stroke', 'stroke-dasharray', 'color', 'visibility'] as const;
const OWN = ['display', 'opacity', 'transform', 'transform-origin', 'clip-path', 'mask'] as const;
type Property = (typeof INHERITED)[number] | (typeof OWN)[number];

export type Style = Readonly<Partial<Record<Property, string>>>;

const PROPERTIES = new Set<string>([...INHERITED, ...OWN]);

function declared(text: string): Style {
  const pairs = text.split(';').flatMap((declaration) => {
    const colon = declaration.indexOf(':');
    const property = declaration.slice(0, Math.max(0, colon)).trim().toLowerCase();
    return PROPERTIES.has(property)
      ? [
          [
            property,
            declaration
              .slice(colon + 1)
              .replace('!important', '')
              .trim(),
          ],
        ]
      : [];
  });
  return Object.fromEntries(pairs) as Style;
}

interface Rule {
  /** Such as `g`, `.part` and `#rim`: those of each ancestor that it asks for, and last the element's own. */
  readonly compounds: readonly (readonly string[])[];
  readonly specificity: number;
  readonly style: Style;
}

export const localName = ({ name }: XmlElement): string => name.replace(/^svg:/, '');

function marksOf(element: XmlElement): string[] {
  const { attributes } = element;
  const classes = attributes.get('class')?.split(/\s+/) ?? [];
  return ['*', localName(element), `#${attributes.get('id') ?? ''}`, ...classes.map((name) => `.${name}`)];
}

/** Rules that select by tag, class, id and ancestry, as drawing programs write them. A child counts as any descendant. */
export class StyleSheet {
  /** By one of the marks that the element itself must have. */
  private readonly rules = new Map<string, (Rule & { order: number })[]>();

  constructor(css: string) {
    let order = 0;
    let depth = 0;
    let selectors = '';
    for (const [, text, brace] of css
      .replace(/\/\*[^]*?(\*\/|$)|<!\[CDATA\[|\]\]>|<!--|-->/g, '')
      .matchAll(/([^{}]*)([{}]|$)/g)) {
      if (brace === '{' && depth++ === 0) selectors = text.slice(text.lastIndexOf(';') + 1);
      if (brace !== '}' || --depth > 0) continue;
      const style = declared(text);
      for (const selector of selectors.split(',').filter((own) => /^[\w\s.#*>-]+$/.test(own) && own.trim())) {
        const compounds = selector
          .trim()
          .split(/[\s>]+/)
          .map((compound) => compound.split(/(?=[.#])/));
        const specificity = compounds
          .flat()
          .reduce((sum, mark) => sum + ({ '#': 1e4, '.': 1e2, '*': 0 }[mark[0]] ?? 1), 0);
        const [key, rule] = [compounds.at(-1)!.at(-1)!, { compounds, specificity, style, order: order++ }];
        if (!this.rules.get(key)?.push(rule)) this.rules.set(key, [rule]);
      }
    }
  }

  private matching(lineage: readonly XmlElement[]): Style[] {
    if (this.rules.size === 0) return [];
    const marks = lineage.map(marksOf);
    const matches = ({ compounds }: Rule): boolean => {
      const has = (own: readonly string[], compound: readonly string[]): boolean =>
        compound.every((mark) => own.includes(mark));
      let met = 0;
      for (const own of marks.slice(0, -1)) if (met < compounds.length - 1 && has(own, compounds[met])) met++;
      return met === compounds.length - 1 && has(marks.at(-1)!, compounds[met]);
    };
    return marks
      .at(-1)!
      .flatMap((mark) => this.rules.get(mark) ?? [])
      .filter(matches)
      .sort((a, b) => a.specificity - b.specificity || a.order - b.order)
      .map((rule) => rule.style);
  }

  /** The style of the last of some nested elements. Rules win over attributes, and `style` over both. */
  styleOf(lineage: readonly XmlElement[], parent: Style): Style {
    const { attributes } = lineage.at(-1)!;
    const style: Partial<Record<string, string>> = {};
    for (const property of PROPERTIES) if (attributes.has(property)) style[property] = attributes.get(property)!.trim();
    Object.assign(style, ...this.matching(lineage), declared(attributes.get('style') ?? ''));
    for (const property of INHERITED)
      if (!style[property] || style[property] === 'inherit') style[property] = parent[property];
    return style;
  }
}

const NO_PAINT = /^(none|transparent|#[\da-f]{3}0|#[\da-f]{6}00|(rgb|hsl)a?\(([^,]*,){3}\s*0\s*\))$/i;
const WHITE = /^(white|#f{3,4}|#f{6}(ff)?|rgba?\(\s*((255|100%)[\s,]*){3}(1\s*)?\))$/i;

/** What an element puts on the page. */
export function paintOf(style: Style): { fill?: 'ink' | 'white'; isStroked: boolean; isDashed: boolean } {
  const { fill = 'black', stroke = 'none', color = 'black' } = style;
  const colour = fill.toLowerCase() === 'currentcolor' ? color : fill;
  const isFilled = !NO_PAINT.test(colour) && parseFloat(style['fill-opacity'] ?? '1') !== 0;
  return {
    fill: isFilled ? (WHITE.test(colour) ? 'white' : 'ink') : undefined,
    isStroked: !NO_PAINT.test(stroke),
    isDashed: /[1-9]/.test(style['stroke-dasharray'] ?? '') && !/^[\d.]+[\s,]+0$/.test(style['stroke-dasharray']!),
  };
}
