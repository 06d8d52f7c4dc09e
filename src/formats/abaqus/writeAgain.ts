import { counted } from '../../kernel/base/wording.ts';
import { finish } from '../../kernel/base/work.ts';
import type { Mesh } from '../../kernel/mesh/mesh.ts';
import type { ByteSink } from '../byteSink.ts';
import { Changes } from '../decks/changes.ts';
import type { Tell } from '../writer.ts';
import { headWithout, textOf, type Keyword } from './keywords.ts';
import { MendedKeywords } from './mendedKeywords.ts';
import { modelOf, type AbaqusDeck } from './read.ts';
import { spelt } from './scopes.ts';

const dataText = ({ data }: Keyword): string => data.map(({ text }) => text).join('');

function withParameter(keyword: Keyword, parameter: string, value: string): string {
  return `${headWithout(keyword, parameter).trimEnd()}, ${parameter.toLowerCase()}=${spelt(value)}\n${dataText(keyword)}`;
}

/** The deck that a mesh was read from. An instance that was mended unlike the first of its part gets a copy of the part. */
export function writeAbaqusAgain(sink: ByteSink, mesh: Mesh, tell: Tell): boolean {
  const source = mesh.origin!.deck as AbaqusDeck;
  const model = finish(modelOf(source));
  const changes = Changes.between(model.deck, model.file.mesh, mesh, tell);
  if (!changes) return false;
  const texts = new Map<Keyword, string>();
  const taken = new Set(model.parts.map(({ name }) => name.toUpperCase()));
  for (const { keyword, name, body, instances } of model.parts) {
    const versions = new Map<string, string>();
    for (const scope of instances) {
      const mended = new MendedKeywords(model, changes, scope);
      const text = body.map((own) => mended.textOf(own)).join('');
      for (const own of scope.own) texts.set(own, mended.textOf(own));
      if (!versions.has(text)) {
        let version = name;
        for (let copy = 2; versions.size > 0 && taken.has(version.toUpperCase()); copy++) version = `${name}-${copy}`;
        taken.add(version.toUpperCase());
        texts.set(
          keyword,
          version === name
            ? textOf(keyword) + text
            : texts.get(keyword)! + withParameter(keyword, 'NAME', version) + text,
        );
        versions.set(text, version);
      }
      const version = versions.get(text)!;
      if (version === name) continue;
      texts.set(scope.instance!, withParameter(scope.instance!, 'PART', version));
      tell(
        `The instance "${scope.name}" was mended unlike the first of "${name}", so it is now one of the new part "${version}".`,
      );
    }
    if (instances.length > 0) for (const own of body) texts.set(own, '');
  }
  const mended = new MendedKeywords(model, changes, model.root);
  for (const keyword of model.root.own) texts.set(keyword, mended.textOf(keyword));
  for (const keyword of source.keywords) sink.text(texts.get(keyword) ?? textOf(keyword));
  if (source.included > 0)
    tell(`The deck is written as one file, with the ${counted(source.included, 'file')} that it included.`);
  return true;
}
