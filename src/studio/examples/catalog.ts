import { ofThisBuild } from '../offline/build.ts';

/** The files of `public/examples`, in the order of the gallery. The studio opens on the first. */
export const EXAMPLES = [
  'bracket',
  'three-element',
  'faulty-deck',
  'curved-lug',
  'naca-wake',
  'moving-wing',
  'l-shape',
  'wave-front',
  'soft-plate',
  'heat-sink',
  'tuning-fork',
  'plume',
  'cracked-panel',
  'airfoil',
  'bat-inward',
  'bat-outward',
  'channel-cylinder',
  'skin-band',
  'mixed-cells',
  'loaded-adapt',
  'inclusions',
  'spiral-grain',
  'drum',
  'periodic-cell',
  'motor-sector',
  'blade-cascade',
  'keyed-shaft',
  'lens',
  'lake',
  'bell-crank',
  'gasket',
  'bolt-circle',
  'dimensioned-part',
  'sprocket',
  'fringing-field',
  'defeatured-cover',
  'textbook-grid',
  'size-controls',
  'size-field',
  'curved-disk',
];

export function exampleAddress(name: string): string {
  return ofThisBuild(`examples/${name}.json`);
}
