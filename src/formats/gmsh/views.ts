import type { Work } from '../../kernel/base/work.ts';
import type { Field } from '../../kernel/mesh/mesh.ts';
import { VALUES_PER_BYTE } from '../reading/limits.ts';
import { ABSENT, Numbering } from '../reading/numbering.ts';
import type { MshContent } from './content.ts';

interface View {
  readonly name: string;
  readonly location: Field['location'];
  readonly components: number;
  readonly values: Float64Array;
  step: number;
}

export const unquoted = (text: string): string => text.trim().replace(/^"(.*)"$/s, '$1');

/** `$NodeData` and `$ElementData`. The sections of one name and time step are joined, and the last step is kept. */
export class Views {
  private readonly content: MshContent;
  private readonly views = new Map<string, View>();
  private readonly elements = new Numbering();
  private room: number;

  constructor(content: MshContent) {
    this.content = content;
    this.room = VALUES_PER_BYTE * content.input.text.bytes.length;
  }

  /** False where the section is left unread. */
  *read(location: Field['location']): Work<boolean> {
    const { input, builder } = this.content;
    const { text } = input;
    const [name] = Array.from({ length: text.count('strings') }, () => (text.peek(), unquoted(text.line())));
    input.skipReals(text.count('real tags'), 'a real tag');
    const [step, components, count] = input.ints('integer tags');
    if (!(components >= 1 && count >= 0)) throw text.fault('A view needs a time step, components and a count.');
    const view = this.viewOf(name || 'view', location, components, step);
    if (!view) return false;
    input.openData();
    for (let row = 0; row < count; row++) {
      const number = input.int(`the number of a ${location === 'node' ? 'node' : 'cell'}`);
      const index = location === 'node' ? builder.nodeNumbered(number) : this.cellNumbered(number);
      if (index === ABSENT) builder.skip('value outside the mesh', 1, 'values outside the mesh');
      for (let k = 0; k < components; k++) {
        const value = input.value('a value');
        if (index !== ABSENT) view.values[components * index + k] = value;
      }
      if (input.cursor.due()) yield input.cursor.progress();
    }
    return true;
  }

  addFields(): void {
    for (const { name, location, components, values } of this.views.values())
      this.content.builder.addField(name, location, components, values);
  }

  private viewOf(name: string, location: Field['location'], components: number, step: number): View | undefined {
    const { builder } = this.content;
    const key = `${location} ${components} ${name}`;
    let view = this.views.get(key);
    if (!view) {
      const length = components * (location === 'node' ? builder.nodeCount : builder.cellCount);
      if (length === 0 || length > this.room) return undefined;
      this.room -= length;
      this.views.set(key, (view = { name, location, components, step, values: new Float64Array(length).fill(NaN) }));
    } else if (view.step !== step) {
      builder.note(`Of the time steps of "${name}", the last is read.`);
      view.values.fill(NaN);
      view.step = step;
    }
    return view;
  }

  private cellNumbered(number: number): number {
    const { builder, repeats } = this.content;
    const { elements } = this;
    if (elements.count < builder.cellCount) {
      for (const own of builder.cellNumbers().subarray(elements.count))
        if (!elements.add(own))
          throw builder.fault(`Two elements have the number ${own}, so values cannot be given to them.`);
    }
    return repeats.get(number) ?? elements.indexOf(number);
  }
}
