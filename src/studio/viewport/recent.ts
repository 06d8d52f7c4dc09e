/** Remembers the last few things that were worked out, each for an object and a name. It keeps no such object alive. */
export class Recent<Value> {
  private readonly room: number;
  private entries: { owner: WeakRef<object>; name: string; value: Value }[] = [];

  constructor(room: number) {
    this.room = room;
  }

  get(owner: object, name: string, make: () => Value): Value {
    const known = this.entries.find((each) => each.name === name && each.owner.deref() === owner);
    const entry = known ?? { owner: new WeakRef(owner), name, value: make() };
    this.entries = [entry, ...this.entries.filter((other) => other !== entry)].slice(0, this.room);
    return entry.value;
  }
}
