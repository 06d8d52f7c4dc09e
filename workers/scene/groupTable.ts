import { cellsByGroup } from '../../src/kernel/quality/census.ts';
import type { Group, Mesh } from '../../src/kernel/mesh/mesh.ts';
import type { BodyRequest, GroupEntry } from './requests.ts';

/** A mesh's groups by name, and what they make of each entity. */
export class GroupTable {
  readonly entries: readonly GroupEntry[];
  /** For each dimension, by entity: its smallest group, as a place among the entries counted from 1. */
  readonly colours = [0, 1, 2, 3].map(() => new Map<number, number>());
  private readonly byName = new Map<string, Group[]>();

  constructor(mesh: Mesh) {
    for (const group of mesh.groups) this.byName.set(group.name, [...(this.byName.get(group.name) ?? []), group]);
    this.entries = Object.entries(cellsByGroup(mesh))
      .map(([name, count]) => ({
        name,
        count,
        dimension: Math.max(...this.byName.get(name)!.map((group) => group.dimension)),
      }))
      .filter(({ count, dimension }) => count > 0 && dimension > 0)
      .sort((a, b) => b.dimension - a.dimension);
    for (const [index, { name }] of [...this.entries.entries()].sort(([, a], [, b]) => b.count - a.count))
      this.eachEntity(name, (dimension, entity) => this.colours[dimension].set(entity, index + 1));
  }

  /** For each dimension, the entities that are switched off. */
  hiddenBy(switches: BodyRequest['switches']): Set<number>[] {
    const hidden = [0, 1, 2, 3].map(() => new Set<number>());
    for (const [name, on] of switches)
      this.eachEntity(name, (dimension, entity) => hidden[dimension][on ? 'delete' : 'add'](entity));
    return hidden;
  }

  private eachEntity(name: string, visit: (dimension: number, entity: number) => unknown): void {
    for (const { dimension, entities } of this.byName.get(name) ?? [])
      for (const entity of entities) visit(dimension, entity);
  }
}
