import { expect, test } from 'vitest';
import { describeFault } from '../kernel/base/fault.ts';
import { checkStudy, resolveStudy } from './resolveStudy.ts';

const base = { version: 1, geometry: [{ type: 'circle' }], steps: [{ type: 'mesh' }] };
const poisson = (more) => ({ physics: { type: 'poisson', ...more } });

test('defaults are filled in and expressions worked out, in any order', () => {
  const parameters = { half: 'whole / 2', whole: { value: 3, min: 1, max: 5 } };
  const study = { ...base, parameters, geometry: [{ type: 'circle', radius: 'half', center: [0, '-half'] }] };
  expect(resolveStudy(study).geometry[0]).toMatchObject({ radius: 1.5, center: [0, -1.5], mode: 'add', scale: 1 });
  expect(resolveStudy(study, { whole: '2 * 4' }).geometry[0].radius).toBe(4);
  expect(() => resolveStudy(study, { hole: 1 })).toThrow(/no parameter "hole". Did you mean "whole"/);
});

test.each([
  [{ stpes: [] }, 'stpes: Unknown key "stpes". Did you mean "steps"?'],
  [{ geometry: [{ type: 'circle', raduis: 1 }] }, 'geometry[0].raduis: Unknown key "raduis". Did you mean "radius"?'],
  [{ geometry: [{ type: 'cirle' }] }, 'geometry[0].type: "cirle" is not known here. Did you mean "circle"?'],
  [{ geometry: [{ radius: 1 }] }, 'geometry[0].type: This key is missing. Give one of rectangle'],
  [{ geometry: [{ type: 'circle', center: [1] }] }, 'geometry[0].center'],
  [{ geometry: [{ type: 'circle', radius: -1 }] }, 'geometry[0].radius: This must be more than 0, but it is -1.'],
  [{ geometry: [{ type: 'circle', radius: true }] }, 'geometry[0].radius: Give a number, or an expression'],
  [{ geometry: {} }, 'geometry: This must be a list.'],
  [{ steps: undefined }, 'steps: This key is missing.'],
  [
    { steps: [{ type: 'mesh', method: 'delauney' }] },
    'steps[0].method: "delauney" is not known here. Did you mean "delaunay"?',
  ],
  [{ steps: [{ type: 'mesh', size: '0.1 +* x' }] }, 'steps[0].size, column 6: Expected a number or a name'],
  [{ parameters: { a: 'b', b: 'a' } }, 'parameters.a: "a" depends on itself: a → b → a.'],
  [{ parameters: { x: 1 } }, 'parameters.x: "x" already has a meaning'],
  [{ parameters: { a: { value: 1, mni: 0 } } }, 'parameters.a.mni: Unknown key "mni". Did you mean "min"?'],
  [{ groups: { pin: { naer: [0, 0] } } }, 'groups.pin.naer: Unknown key "naer". Did you mean "near"?'],
  [poisson({ coefficient: { core: 'kk' } }), 'physics.coefficient.core, column 1: Unknown name "kk".'],
  [poisson({ source: 'sin(' }), 'physics.source, column 5'],
  [poisson({ conditions: [{ on: '*' }] }), 'physics.conditions[0]: A condition needs'],
  [{ version: '1' }, 'version: Write 1 without quotes.'],
  [{ version: 2 }, 'version: The study is of version 2'],
])('%j is named where it is', (change, message) => {
  expect(describeFault(checkStudy({ ...base, ...change })[0])).toContain(message);
});

test('every bad value is listed, and what is no study at all is refused', () => {
  expect(checkStudy({ ...base, geometry: [{ type: 'circle', radius: 'a', rotate: 'b' }] })).toHaveLength(2);
  for (const nonsense of [null, 3, 'text', []])
    expect(checkStudy(nonsense)[0].reason).toBe('A study must be an object.');
  expect(checkStudy(base)).toEqual([]);
});
