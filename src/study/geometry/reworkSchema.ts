import { choice, keys, names, number, text, toggle } from '../values.ts';

const upTo = (title: string, description: string) =>
  number({ title, description, unit: 'length', placeholder: 'keep all' }, { above: 0 }).optional();

export const defeatureSchema = keys({
  holes: upTo('Holes', 'Holes up to this diameter are filled.'),
  fillets: upTo('Fillets', 'Fillets up to this radius become corners.'),
  edges: upTo('Edges', 'Edges up to this length go, and the sides next to them meet.'),
  keep: names({
    title: 'Keep',
    description: 'Shapes, sides or groups that stay as they are.',
    advanced: true,
  }).optional(),
});

export const AIR_NAME = 'air';

const ENVELOPES = {
  rectangle: { label: 'Rectangle', help: 'Its sides are "left", "right", "bottom" and "top".' },
  circle: { label: 'Circle', help: 'Its far side is "outer".' },
};

const reaches = (title: string) =>
  toggle({
    title,
    description: 'Switched off, the air ends flush with the parts there, as at a plane of symmetry.',
    advanced: true,
  }).prefault(true);

export const airSchema = keys({
  shape: choice({ title: 'Shape', description: 'Of the far boundary.' }, ENVELOPES).prefault('rectangle'),
  scale: number(
    { title: 'Scale', description: 'Its extent over that of the parts.', slider: [1.1, 10] },
    { above: 1, most: 10_000 },
  ).prefault(3),
  name: text({ title: 'Name', description: 'Names the air, and its far boundary.', advanced: true }).prefault(AIR_NAME),
  left: reaches('To the left'),
  right: reaches('To the right'),
  bottom: reaches('Below'),
  top: reaches('Above'),
});
