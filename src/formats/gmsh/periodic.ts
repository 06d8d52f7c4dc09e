import type { Affine } from '../../kernel/math/plane.ts';
import { forEachNodePair } from '../../kernel/mesh/matching.ts';
import { blockOf, type Mesh } from '../../kernel/mesh/mesh.ts';
import { NEWLINE } from '../byteSink.ts';
import { NumberSink } from '../numberSink.ts';

/**
 * A curve whose nodes are the images of others. Gmsh allows it one master, so that is the first of several curves that its
 * nodes may come from. Tags count from 1.
 */
interface Link {
  readonly tag: number;
  readonly master: number;
  readonly map: Affine;
  /** For each node of the curve, its master's. */
  readonly nodes: Map<number, number>;
}

function linksOf(mesh: Mesh): Link[] {
  const { nodes, nodesPerCell, entities } = blockOf(mesh, 'line');
  return (mesh.matching?.pairs ?? []).flatMap((pair) => {
    if (pair.isSeam) return [];
    const links = new Map<number, Link>();
    forEachNodePair(pair, nodes, nodesPerCell, (node, mate, index) => {
      const [tag, master] = [entities[pair.mates[index]] + 1, entities[pair.lines[index]] + 1];
      if (!links.has(tag)) links.set(tag, { tag, master, map: pair.map, nodes: new Map() });
      links.get(tag)!.nodes.set(mate + 1, node + 1);
    });
    return [...links.values()];
  });
}

/** Writes the matched sides, where there are any. Version 2.2 has this section as text even in a binary file. */
export function writePeriodic(file: NumberSink, mesh: Mesh, isVersion2: boolean): void {
  const links = linksOf(mesh);
  if (links.length === 0) return;
  const sink = isVersion2 ? new NumberSink('text') : file;
  sink.text('$Periodic\n');
  sink.long(links.length, NEWLINE);
  for (const { tag, master, map, nodes } of links) {
    const [a, b, c, d, x, y] = map;
    sink.int(1);
    sink.int(tag);
    sink.int(master, NEWLINE);
    if (isVersion2) sink.text('Affine ');
    else sink.long(16);
    sink.doubles([a, c, 0, x, b, d, 0, y, 0, 0, 1, 0, 0, 0, 0, 1], 0, 16);
    sink.long(nodes.size, NEWLINE);
    for (const [node, original] of nodes) {
      sink.long(node);
      sink.long(original, NEWLINE);
    }
  }
  sink.endData();
  sink.text('$EndPeriodic\n');
  if (sink !== file) file.text(new TextDecoder().decode(sink.bytes()));
}
