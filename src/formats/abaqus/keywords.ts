import { faultAt, type Fields } from '../decks/numbers.ts';
import { countLines, Lines, placeAt, type DeckFiles, type Stretch } from '../decks/stretch.ts';

/** A keyword line with all that follows it up to the next, comments included. */
export interface Keyword {
  /** In capitals and without blanks, as are the names of its parameters. Empty for what precedes the first keyword. */
  readonly name: string;
  readonly parameters: Readonly<Record<string, string | undefined>>;
  /** As it was written. */
  readonly head: string;
  readonly line: number;
  readonly file?: string;
  readonly data: Stretch[];
}

/** A line of data. A comment or a blank line has no fields. */
export interface DataLine extends Fields {
  readonly text: string;
}

const READS_INPUT = new Set(['NODE', 'ELEMENT', 'NSET', 'ELSET']);

export const unquoted = (text: string): string => text.replaceAll('"', '').trim();

/** Commas within quotes part nothing. Blanks part the numbers of a line that has no commas. */
function fieldsOf(text: string): string[] {
  if (!text.includes(',') && /^[\d\s.e+-]+$/i.test(text)) return text.match(/\S+/g) ?? [];
  const fields = text.includes('"')
    ? (`${text},`.match(/(?:"[^"]*"|[^,])*,/g) ?? []).map((field) => field.slice(0, -1))
    : text.split(',');
  for (let i = 0; i < fields.length; i++) fields[i] = fields[i].trim();
  while (fields.at(-1) === '') fields.pop();
  return fields;
}

const compact = (word: string): string => word.replace(/\s+/g, '').toUpperCase();

function keywordOf(head: string, line: number, file?: string): Keyword {
  const [name = '', ...rest] = fieldsOf(head.trim().slice(1));
  const pairs = rest.map((field) => {
    const [key, ...value] = field.split('=');
    return [compact(key), unquoted(value.join('='))];
  });
  return { name: compact(name), parameters: Object.fromEntries(pairs), head, line, file, data: [] };
}

/** A keyword's line without one of its parameters. */
export function headWithout({ head }: Keyword, parameter: string): string {
  const kept = fieldsOf(head).filter((field) => compact(field.split('=')[0]) !== parameter);
  return `${kept.join(', ')}\n`;
}

/** A comma carries a keyword line on, but many writers leave one before the data too. */
function endOfHead(text: string, start: number): number {
  let end = text.indexOf('\n', start) + 1;
  for (let from = start; text.slice(from, end).trimEnd().endsWith(',') && end < text.length;) {
    const next = text.indexOf('\n', end) + 1;
    if (!/^[ \t]*(?:[a-z][a-z ]*=|(?:generate|internal|unsorted)\s*(?:,|$))/i.test(text.slice(end, next))) break;
    [from, end] = [end, next];
  }
  return end;
}

/** The keywords of a deck, with the included files in their places. An `*INCLUDE` stays where its file is missing. */
export async function keywordsOf(files: DeckFiles): Promise<Keyword[]> {
  const keywords: Keyword[] = [{ name: '', parameters: {}, head: '', line: 1, data: [] }];
  const take = async ({ text, file }: Stretch): Promise<void> => {
    let [at, line] = [0, 1];
    const passData = (end: number): void => {
      if (end > at) keywords.at(-1)!.data.push({ text: text.slice(at, end), line, file });
      line += countLines(text, at, end);
    };
    for (const { index } of text.matchAll(/^[ \t]*\*(?!\*)/gm)) {
      if (index < at) continue;
      passData(index);
      at = endOfHead(text, index);
      const keyword = keywordOf(text.slice(index, at), line, file);
      const [place, input] = [placeAt(line, file), keyword.parameters.INPUT];
      line += countLines(text, index, at);
      if (keyword.name === 'INCLUDE') {
        if (!input) throw faultAt(keyword, '*INCLUDE names no file.', 'Give it INPUT=.');
        if (!(await files.include(input, place, take))) keywords.push(keyword);
      } else if (input && READS_INPUT.has(keyword.name)) {
        const own = keywords.push(keywordOf(headWithout(keyword, 'INPUT'), keyword.line, file)) - 1;
        if (!(await files.include(input, place, take))) keywords[own] = keyword;
      } else keywords.push(keyword);
    }
    passData(text.length);
  };
  await take(files.main());
  return keywords;
}

/** Every line after a keyword. */
export function* linesOf({ data }: Keyword): Generator<DataLine, void, void> {
  for (const lines = new Lines(data); lines.next();) {
    const { text, line, file } = lines;
    const comment = text.indexOf('**');
    yield { text, fields: fieldsOf(comment < 0 ? text : text.slice(0, comment)), line, file };
  }
}

export function* dataOf(keyword: Keyword): Generator<DataLine, void, void> {
  for (const row of linesOf(keyword)) if (row.fields.length > 0) yield row;
}

export const textOf = ({ head, data }: Keyword): string => head + data.map(({ text }) => text).join('');

export function required(keyword: Keyword, parameter: string): string {
  const value = keyword.parameters[parameter];
  if (!value) throw faultAt(keyword, `*${keyword.name} lacks its ${parameter}=.`);
  return value;
}
