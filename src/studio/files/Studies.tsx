import { Copy, Download, Pencil, Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { newerVersionFault } from '../../study/version.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { Dialog } from '../dialogs/Dialog.tsx';
import { showDialog } from '../store/dialog.ts';
import { useDocument } from '../store/document.ts';
import { saveUnsaved, useAutosave } from './autosave.ts';
import {
  downloadListed,
  duplicateListed,
  listedStudies,
  openListed,
  putBack,
  renameListed,
  titleOf,
  type Listed,
} from './ownStudies.ts';
import { discard, shelfTrouble, watchShelf, type Kept } from './shelf.ts';
import { StudySketch } from './StudySketch.tsx';
import './Studies.css';

const WHEN = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
/** A shorter list is quicker to read than to search. */
const FEWEST_TO_SEARCH = 8;

const sizeText = (bytes: number): string =>
  bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;

/** Does something to the shelf. The page's notices lie behind the dialog, so a failure is told in it. */
type Act = (failure: string, work: () => Promise<unknown>) => void;

function TitleField({ title, onDone }: { readonly title: string; readonly onDone: (title: string) => void }) {
  return (
    <span className="text-input">
      <input
        aria-label="New title"
        autoFocus
        defaultValue={title}
        onFocus={({ target }) => target.select()}
        onBlur={({ target }) => onDone(target.value.trim())}
        onKeyDown={(event) => {
          if (event.nativeEvent.isComposing || !['Enter', 'Escape'].includes(event.key)) return;
          event.preventDefault();
          if (event.key === 'Escape') event.currentTarget.value = title;
          event.currentTarget.closest('li')!.querySelector<HTMLElement>('.icon-button')!.focus();
        }}
      />
    </span>
  );
}

function Row({ listed, act, onDelete }: { readonly listed: Listed; readonly act: Act; readonly onDelete: () => void }) {
  const { id, study, keptAt, bytes } = listed;
  const isOpen = useDocument((document) => document.id === id);
  const [isRenaming, setRenaming] = useState(false);
  const title = titleOf(listed);
  const newer = newerVersionFault(study);
  const isFixed = newer !== undefined || keptAt === undefined;
  const open = (): void => act('Could not open it.', () => openListed(id).then(() => showDialog(undefined)));
  const rename = (typed: string): void => {
    setRenaming(false);
    if (typed !== title) act('Could not rename it.', () => renameListed(id, typed || undefined));
  };
  const button = (icon: typeof Copy, verb: string, onClick: () => void, disabled?: boolean) => (
    <IconButton icon={icon} label={`${verb} ${title}`} title={verb} disabled={disabled} onClick={onClick} />
  );
  return (
    <li aria-current={isOpen || undefined}>
      <StudySketch study={study} />
      {isRenaming ? (
        <TitleField title={title} onDone={rename} />
      ) : (
        <button
          type="button"
          className="study-title"
          aria-disabled={newer !== undefined}
          onClick={newer ? undefined : open}
        >
          <strong>{title}</strong>{' '}
          <span className={isFixed ? 'caution' : 'muted'}>
            {newer?.message ??
              [isOpen && 'Open now', keptAt === undefined ? 'Not saved' : WHEN.format(keptAt), sizeText(bytes)]
                .filter(Boolean)
                .join(' · ')}
          </span>
        </button>
      )}
      {button(Pencil, 'Rename', () => setRenaming(true), isFixed)}
      {button(Copy, 'Duplicate', () => act('Could not duplicate it.', () => duplicateListed(id)), isFixed)}
      {button(Download, 'Download', () => act('Could not download it.', () => downloadListed(id)))}
      {button(Trash2, 'Delete', onDelete, isOpen || keptAt === undefined)}
    </li>
  );
}

/** The list as the shelf has it, whichever tab changes it. */
function useListed(): readonly Listed[] | undefined {
  const [listed, setListed] = useState<Listed[]>();
  const unsaved = useAutosave((autosave) => autosave.unsaved);
  useEffect(() => {
    const refresh = (): void => void listedStudies().then(setListed);
    refresh();
    return watchShelf(refresh);
  }, [unsaved]);
  return listed;
}

export default function Studies() {
  const listed = useListed();
  const [query, setQuery] = useState('');
  const [deleted, setDeleted] = useState<readonly Kept[]>([]);
  const [trouble, setTrouble] = useState<string>();
  const act: Act = (failure, work) => {
    setTrouble(undefined);
    work().catch((error: unknown) => setTrouble(`${failure} ${shelfTrouble(error)}`));
  };
  const remove = (id: string): void =>
    act('Could not delete it.', async () => {
      const gone = await discard(id);
      if (gone) setDeleted((others) => [gone, ...others]);
      await saveUnsaved();
    });
  const restore = (kept: Kept): void =>
    act('Could not put it back.', async () => {
      await putBack(kept);
      setDeleted((all) => all.filter((other) => other !== kept));
    });
  const hasWork = Boolean(listed?.length);
  useEffect(() => {
    // A browser that agrees no longer clears the studies to make room. Some ask the user, for whom this is the moment.
    if (hasWork) navigator.storage?.persist?.().catch(() => undefined);
  }, [hasWork]);
  if (!listed) return null;
  const shown = listed.filter((row) => titleOf(row).toLowerCase().includes(query.trim().toLowerCase()));
  return (
    <Dialog title="Your studies" className="studies" holdsWork={deleted.length > 0}>
      <p className="muted">
        Every study that you edit is kept here, in this browser alone. Download one to keep it elsewhere.
      </p>
      {(listed.length >= FEWEST_TO_SEARCH || query) && (
        <span className="text-input">
          <input
            aria-label="Search by title"
            placeholder="Search by title"
            data-autofocus
            value={query}
            onChange={({ target }) => setQuery(target.value)}
          />
        </span>
      )}
      <ul aria-label="Studies">
        {shown.map((row) => (
          <Row key={row.id} listed={row} act={act} onDelete={() => remove(row.id)} />
        ))}
      </ul>
      {shown.length === 0 && (
        <p className="studies-empty muted">
          {query ? 'No title has that in it.' : 'None yet. Draw something, or edit an example.'}
        </p>
      )}
      <div aria-live="polite">
        {deleted.length > 0 && (
          <p key={deleted[0].id} className="studies-deleted">
            <span>Deleted {titleOf(deleted[0])}.</span>
            <button type="button" className="link" autoFocus onClick={() => restore(deleted[0])}>
              Undo
            </button>
          </p>
        )}
        {trouble && <p className="caution">{trouble}</p>}
      </div>
    </Dialog>
  );
}
