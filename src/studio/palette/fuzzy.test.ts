import { expect, test } from 'vitest';
import { bestMatches } from './fuzzy.ts';

const ITEMS = [
  { label: 'Copy as command' },
  { label: 'Copy as code' },
  { label: 'Copy' },
  { label: 'Arc tool' },
  { label: 'Search' },
  { label: 'Export: Gmsh', hint: 'For FEniCS.' },
  { label: 'Dörfler (θ)' },
];
const found = (query: string): string[] => bestMatches(query, ITEMS).map(({ label }) => label);

test('the start of a word comes before its middle, and a short label before a long one', () => {
  expect(found('arc')).toEqual(['Arc tool', 'Search']);
  expect(found('copy')).toEqual(['Copy', 'Copy as code', 'Copy as command']);
});

test('words match in any order, by their initials, without accents and in the hint', () => {
  expect(found('CODE copy')).toEqual(['Copy as code']);
  expect(found('cac')).toEqual(['Copy as code', 'Copy as command']);
  expect(found('dorf (')).toEqual(['Dörfler (θ)']);
  expect(found('fenics')).toEqual(['Export: Gmsh']);
  expect(found('copy gmsh')).toEqual([]);
  expect(found(' ')).toHaveLength(ITEMS.length);
});
