import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  statSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { FileContent } from '../../workers/nodeOutputs.ts';
import { MESH_FOLDER, STAMP } from '../formats/openfoam/foamFile.ts';
import { inputFault, runFault } from '../kernel/base/fault.ts';
import { replaceFiles } from './replaceFiles.ts';
import { causeOf } from './systemError.ts';

/** The files that we would replace, and those that OpenFOAM would read as a part of our mesh. */
const OF_A_MESH = /^(points|faces|owner|neighbour|boundary|(cell|face|point)Zones)(\.gz)?$/;

function isOurs(file: string): boolean {
  if (!statSync(file).isFile()) return false;
  const start = Buffer.alloc(STAMP.length);
  const handle = openSync(file, 'r');
  readSync(handle, start);
  closeSync(handle);
  return start.toString() === STAMP;
}

/** Throws the cause, and else gives a file of someone else's mesh in the case, if there is one. */
function inspect(folder: string): string | undefined {
  const parent = dirname(resolve(folder));
  if (!existsSync(parent)) throw new Error(`there is no folder ${parent}`);
  const meshFolder = join(folder, MESH_FOLDER);
  const existing = [parent, folder, dirname(meshFolder), meshFolder].filter((path) => existsSync(path));
  const plainFile = existing.find((path) => !statSync(path).isDirectory());
  if (plainFile) throw new Error(`${plainFile} is not a folder`);
  accessSync(existing.at(-1)!, constants.W_OK);
  if (!existsSync(meshFolder)) return undefined;
  return readdirSync(meshFolder).find((name) => OF_A_MESH.test(name) && !isOurs(join(meshFolder, name)));
}

/** Refuses a folder that cannot be made or written to, and a case whose mesh came from elsewhere. */
export function checkCaseFolder(folder: string): void {
  let foreign;
  try {
    foreign = inspect(folder);
  } catch (error) {
    throw inputFault(`The case cannot be written: ${causeOf(error)}.`, { file: folder });
  }
  if (foreign === undefined) return;
  throw inputFault(
    `The case has a mesh that Meshwright did not write, or that was rewritten since: ${MESH_FOLDER}/${foreign}.`,
    { file: folder },
    `Move ${MESH_FOLDER} away, or choose another folder.`,
  );
}

/** Writes a mesh's files into a case, and such of the files that OpenFOAM's tools need as the case lacks. */
export async function writeCaseFolder(folder: string, meshFiles: readonly FileContent[]): Promise<void> {
  const { systemFiles } = await import('../formats/openfoam/system.ts');
  const isLacking = (path: string): boolean =>
    ['', '.gz', '.orig'].every((end) => !existsSync(join(folder, path + end)));
  const lacking = Object.entries(systemFiles()).filter(([path]) => isLacking(path));
  const files = [...meshFiles, ...lacking.map(([path, bytes]) => [join(folder, path), bytes] as const)];
  // A run can take long, and the case may have gained a mesh meanwhile.
  checkCaseFolder(folder);
  try {
    for (const [file] of files) mkdirSync(dirname(file), { recursive: true });
  } catch (error) {
    throw runFault(`The case cannot be written: ${causeOf(error)}.`, { file: folder });
  }
  replaceFiles(files);
}
