import { inputFault, type Fault, type Place } from '../kernel/base/fault.ts';
import { STUDY_VERSION } from './schema.ts';

/** Why a document cannot be read, if a later Meshwright wrote it. Nothing else in such a document can be judged. */
export function newerVersionFault(document: unknown, place: Place = {}): Fault | undefined {
  const version = (document as { version?: unknown } | null | undefined)?.version;
  if (typeof version !== 'number' || version <= STUDY_VERSION) return undefined;
  const reason = `The study is of version ${version}, and this Meshwright reads up to ${STUDY_VERSION}.`;
  return inputFault(reason, place, 'It was made by a newer Meshwright: update this one.');
}

export function refuseNewer(document: unknown, place?: Place): void {
  const fault = newerVersionFault(document, place);
  if (fault) throw fault;
}
