import { inputFault, located } from '../../kernel/base/fault.ts';
import { finish, type Progress, type Work } from '../../kernel/base/work.ts';
import { unicodeEncodingOf } from '../text.ts';
import { listedNames } from '../writer.ts';
import { gunzip, zipEntries } from './archives.ts';
import { checkSize } from './limits.ts';
import type { MeshSource } from './reader.ts';
import { isBinaryStl, isGzip, isZip } from './signatures.ts';

/** Gives undefined where there is no such file, or where it is a folder. */
export type ReadFile = (path: string) => Promise<Uint8Array | undefined> | Uint8Array | undefined;

interface Opened {
  readonly source: MeshSource;
  /** For faults. */
  readonly shownPath: string;
  readonly notes: readonly string[];
}

/** The file that stands for an OpenFOAM mesh, from a case's folder or from one inside it. */
const IN_FOLDER = ['constant/polyMesh/faces', 'polyMesh/faces', 'faces'].flatMap((path) => [path, `${path}.gz`]);
const FOAM_MESH = /(?:^|\/)faces$/;

const withoutGz = (path: string): string => path.replace(/\.gz$/i, '');

/** UTF-8 without a byte-order mark, where the bytes are marked text or UTF-16. */
function asUtf8(bytes: Uint8Array): Uint8Array {
  if (isBinaryStl(bytes)) return bytes;
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return bytes.subarray(3);
  const encoding = unicodeEncodingOf(bytes);
  if (encoding === 'utf-8') return bytes;
  const [decoder, encoder, stretch] = [new TextDecoder(encoding), new TextEncoder(), 1 << 24];
  const parts: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += stretch)
    parts.push(encoder.encode(decoder.decode(bytes.subarray(at, at + stretch), { stream: true })));
  const whole = new Uint8Array(parts.reduce((total, part) => total + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

function* unpacked(bytes: Uint8Array): Work<Uint8Array> {
  checkSize(bytes.length);
  return asUtf8(isGzip(bytes) ? yield* gunzip(bytes) : bytes);
}

/** Without the steps `.` and `..`, where they can be taken. */
function joined(folder: string, path: string): string {
  const steps: string[] = [];
  for (const step of (/^(?:[a-z]:)?\//i.test(path) ? path : folder + path).split('/')) {
    if (step === '..' && !['..', '', undefined].includes(steps.at(-1))) steps.pop();
    else if (step !== '.') steps.push(step);
  }
  return steps.join('/');
}

function* sourceAt(path: string, bytes: Uint8Array, readFile: ReadFile): Work<MeshSource> {
  const folder = /^.*[/\\]/s.exec(path)?.[0] ?? '';
  const companion = async (wanted: string): Promise<Uint8Array | undefined> => {
    const own = wanted.replaceAll('\\', '/');
    // Files that were dropped together have lost their folders.
    for (const file of new Set([joined(folder, own), folder + own.slice(own.lastIndexOf('/') + 1)])) {
      const found = (await readFile(file)) ?? (await readFile(`${file}.gz`));
      try {
        if (found) return finish(unpacked(found));
      } catch (error) {
        throw located(error, { file });
      }
    }
    return undefined;
  };
  return { bytes: yield* unpacked(bytes), fileName: withoutGz(path.slice(folder.length)), companion };
}

function* openZip(path: string, bytes: Uint8Array, extensions: readonly string[]): Work<Opened> {
  checkSize(bytes.length);
  const entries = zipEntries(bytes);
  const paths = [...entries.keys()].sort((a, b) => a.split('/').length - b.split('/').length);
  const isMesh = (entry: string): boolean =>
    FOAM_MESH.test(entry) || extensions.some((extension) => entry.toLowerCase().endsWith(extension));
  const meshes = paths.length === 1 ? paths : paths.filter((entry) => isMesh(withoutGz(entry)));
  const chosen = meshes.find((entry) => /(?:^|\/)constant\/polyMesh\/faces/.test(entry)) ?? meshes.at(0);
  if (chosen === undefined) throw inputFault('The archive holds no OpenFOAM polyMesh, and no file named as a mesh is.');
  const unasked = new Set(meshes.filter((entry) => entry !== chosen));
  const source = yield* sourceAt(chosen, yield* entries.get(chosen)!(), (entry) => {
    const unpack = entries.get(entry);
    return unpack && finish(unpack());
  });
  const notes =
    unasked.size > 0 ? [`The archive was opened at "${chosen}". It also holds ${listedNames([...unasked])}.`] : [];
  return { source, shownPath: `${path}/${chosen}`, notes };
}

/** Finds the file that a path stands for, and unpacks it. In a zip archive, that is the first with one of the `extensions`. */
export async function* openSource(
  path: string,
  readFile: ReadFile,
  extensions: readonly string[],
): AsyncGenerator<Progress, Opened, void> {
  // ParaView's users mark a case with an empty file.
  const folder = path.replace(/[^/\\]*\.(?:open)?foam$/i, '.').replace(/[/\\]+$/, '');
  const inFolder = IN_FOLDER.map((inner) => `${folder}/${inner}`);
  for (const file of /foam$/i.test(path) ? [...inFolder, path] : [path, ...inFolder]) {
    const bytes = await readFile(file);
    if (!bytes) continue;
    if (isZip(bytes)) return yield* openZip(file, bytes, extensions);
    return { source: yield* sourceAt(file, bytes, readFile), shownPath: file, notes: [] };
  }
  throw inputFault('There is no such file, and no folder of that name with an OpenFOAM polyMesh.');
}
