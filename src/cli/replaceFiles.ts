import { existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { runFault } from '../kernel/base/fault.ts';
import { causeOf } from './systemError.ts';

/** Through any link, so that replacing the file leaves the link as it is. */
export const targetOf = (file: string): string =>
  existsSync(file) && statSync(file).isFile() ? realpathSync(file) : resolve(file);

/** A pipe or a device, which can be written to but not replaced. */
export function isStream(file: string): boolean {
  const stats = existsSync(file) ? statSync(file) : undefined;
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

/** Writes drafts and then renames them, so that no file is ever half written, and a full disk leaves all the old ones. */
export function replaceFiles(files: readonly (readonly [file: string, bytes: Uint8Array])[]): void {
  const plans = files.map(([file, bytes], index) => {
    const target = targetOf(file);
    const draft = isStream(target) ? undefined : join(dirname(target), `.meshwright-${process.pid}-${index}.tmp`);
    return { file, bytes, target, draft };
  });
  const attempt = (file: string, action: () => void): void => {
    try {
      action();
    } catch (error) {
      for (const { draft } of plans) if (draft) rmSync(draft, { force: true });
      throw runFault(`The file cannot be written: ${causeOf(error)}.`, { file });
    }
  };
  for (const { file, bytes, target, draft } of plans) attempt(file, () => writeFileSync(draft ?? target, bytes));
  for (const { file, target, draft } of plans) if (draft) attempt(file, () => renameSync(draft, target));
}
