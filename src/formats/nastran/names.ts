import type { Card } from './cards.ts';

/** Comments that give a property's number and name: HyperMesh's, ANSA's and Femap's. */
const NUMBERED = [
  /^\$HMNAME PROP\s+(\d+)\s*"([^"\n]+)"/gm,
  /^\$ANSA_NAME_COMMENT;(\d+);P\w+;([^;\n]+)/gm,
  /^\$ Femap (?:with .{1,30} )?Property (\d+) : (.+)/gim,
];
/** Comments that name the property whose card follows: Patran's and NX's. */
const LEADING = /^\$(?: Elements and Element Properties for region :|\* {1,9}(?:NX )?Property:) (.+)/m;
const SET = /^\$HMSET\s+(\d+)\s+\d+\s+"([^"\n]+)"/gm;

export const isProperty = (name: string): boolean => /^P(?!ARAM|LOAD|LOT|OINT|RES)/.test(name);

/** Nastran has no names, so pre-processors keep them in comments. */
export class Names {
  readonly properties = new Map<number, string>();
  readonly sets = new Map<number, string>();
  private leading: string | undefined;

  take({ comments, name, fields }: Card): void {
    if (comments) {
      for (const pattern of NUMBERED)
        for (const [, number, own] of comments.matchAll(pattern)) this.properties.set(Number(number), own.trim());
      for (const [, number, own] of comments.matchAll(SET)) this.sets.set(Number(number), own.trim());
      this.leading = LEADING.exec(comments)?.[1].trim() ?? this.leading;
    }
    if (!this.leading || !isProperty(name)) return;
    this.properties.set(Number(fields[0]), this.leading);
    this.leading = undefined;
  }
}

const columns = (number: number): string => String(number).padStart(8);

export const propertyComment = (number: number, name: string): string =>
  `$HMNAME PROP            ${columns(number)}"${name}"\n`;
export const setComment = (number: number, kind: 'GRID' | 'ELEM', name: string): string =>
  `$HMSET  ${columns(number)}${columns(kind === 'GRID' ? 1 : 2)} "${name}"\n`;
