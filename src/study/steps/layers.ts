import { layersSchema } from './layersSchema.ts';
import { defineStep } from './step.ts';

export const layers = defineStep({
  label: 'Layers',
  help: 'Grows boundary layers from the walls by a spring field, and fills the geometry.',
  takes: 'geometry',
  schema: layersSchema,
  async *run(options, { model, path }) {
    const { runLayers } = await import('./runLayers.ts');
    yield* runLayers(options, model, path);
  },
});
