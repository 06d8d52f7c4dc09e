// Builds once before the tests of the built product, which would otherwise race to do it.

import { runScript } from './programs.mjs';

export default function setup() {
  runScript('scripts/task.mjs', 'build');
}
