// The entry of the npm scripts. It keeps to syntax that a very old Node can parse, in order to tell its user so.

const [major, minor] = process.versions.node.split('.').map(Number);

// The build tools need a feature that came in 20.19 and 22.12, and that 21 never had.
if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) {
  void import('./tasks.mjs').then((tasks) => tasks.perform(process.argv[2], process.argv.slice(3)));
} else {
  console.error(`Meshwright needs Node 20.19, 22.12 or later to build, and this is ${process.versions.node}.`);
  console.error('A current version is at https://nodejs.org.');
  process.exitCode = 1;
}
