// Text that runs a study outside the studio. No word of the study reaches it except as JSON, in a link or as a stem.

import { fileStem } from './fileStem.ts';

/** A command that reads alike in POSIX shells, PowerShell and cmd. Without a link's fragment, it runs the saved file. */
export function commandFor(title: string | undefined, fragment?: string): string {
  const stem = fileStem(title);
  return `meshwright run ${fragment ? `"${fragment}"` : `${stem}.json`} --out ${stem}.vtu`;
}

/** A module for Node. Without the study's saved text, it reads the saved file, and the files beside that. */
export function codeFor(title: string | undefined, saved?: string): string {
  const stem = fileStem(title);
  // As a plain key of a literal, this one name would set the prototype.
  const literal = saved?.trimEnd().replace(/(?<=\n +)"__proto__":/g, '["__proto__"]:');
  return [
    `import { ${literal ? '' : 'readFile, '}writeFile } from 'node:fs/promises';`,
    "import { runStudy, writeMesh } from 'meshwright';",
    '',
    `const study = ${literal ?? `JSON.parse(await readFile('${stem}.json', 'utf8'))`};`,
    '',
    'const { mesh, fields } = await runStudy(study, {',
    ...(literal ? [] : ['  readFile: (path) => readFile(path),']),
    '  onFrame: ({ report }) => console.log(JSON.stringify(report)),',
    '});',
    `await writeFile('${stem}.vtu', await writeMesh('vtu', mesh, fields));`,
    '',
  ].join('\n');
}
