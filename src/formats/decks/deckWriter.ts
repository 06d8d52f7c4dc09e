import type { Mesh } from '../../kernel/mesh/mesh.ts';
import { ByteSink } from '../byteSink.ts';
import { listedNames, type Tell, type Writer } from '../writer.ts';

interface Ways {
  /** Writes the deck that the mesh came from, as mended. False, with nothing written, where the two have parted. */
  readonly again: (sink: ByteSink, mesh: Mesh, tell: Tell) => boolean;
  readonly plain: (sink: ByteSink, mesh: Mesh, tell: Tell) => void;
}

export function deckWriter(format: string, { again, plain }: Ways): Writer {
  return (mesh, fields, tell) => {
    const sink = new ByteSink();
    if (fields.length > 0) tell(`A deck holds no fields. Left out: ${listedNames(fields.map((field) => field.name))}.`);
    const isOwn = mesh.origin?.format === format && mesh.origin.deck !== undefined;
    if (isOwn && again(sink, mesh, tell)) return sink.bytes();
    if (mesh.origin?.deck !== undefined && ['abaqus', 'nastran'].includes(mesh.origin.format)) {
      const cause = isOwn ? 'The mesh has changed by more than mending' : 'The mesh came from a deck of another kind';
      tell(`${cause}, so this is a new deck, without the element types and the other cards of the old one.`);
    }
    plain(sink, mesh, tell);
    return sink.bytes();
  };
}
