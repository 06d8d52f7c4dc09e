import { Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { IconButton } from '../controls/IconButton.tsx';
import { Section } from '../controls/Section.tsx';
import { Dialog } from '../dialogs/Dialog.tsx';
import { reopen } from '../files/autosave.ts';
import { openExample } from '../files/opening.ts';
import { discard, keptStudies, type Kept } from '../files/shelf.ts';
import { showDialog } from '../store/dialog.ts';
import { useDocument } from '../store/document.ts';
import { attempt } from '../store/notices.ts';
import { EXAMPLES } from './catalog.ts';
import { loadPreviews, usePreviews } from './previews.ts';
import { Thumbnail } from './Thumbnail.tsx';
import './Gallery.css';

const WHEN = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
const LISTED_AT_FIRST = 6;

function KeptRow({ kept, onDiscarded }: { readonly kept: Kept; readonly onDiscarded: () => void }) {
  const isOpen = useDocument(({ id }) => id === kept.id);
  const [isAsking, setAsking] = useState(false);
  const title = kept.study.title ?? 'Untitled';
  const open = (): void => {
    showDialog(undefined);
    if (!isOpen) reopen(kept);
  };
  const remove = (): void => void attempt('Could not delete it.', () => discard(kept.id).then(onDiscarded));
  return (
    <li>
      <button type="button" onClick={open}>
        <strong>{title}</strong> <span className="muted">{isOpen ? 'open now' : WHEN.format(kept.keptAt)}</span>
      </button>
      {isAsking ? (
        <button type="button" className="link" autoFocus onBlur={() => setAsking(false)} onClick={remove}>
          Delete for good
        </button>
      ) : (
        !isOpen && <IconButton small icon={Trash2} label={`Delete ${title}`} onClick={() => setAsking(true)} />
      )}
    </li>
  );
}

function OwnStudies() {
  const [studies, setStudies] = useState<Kept[]>([]);
  const [listsAll, setListsAll] = useState(false);
  useEffect(() => {
    keptStudies().then(
      (all) => setStudies(all.filter(({ edited }) => edited)),
      () => setStudies([]),
    );
  }, []);
  if (studies.length === 0) return null;
  const more = !listsAll && studies.length > LISTED_AT_FIRST && (
    <button type="button" className="link" onClick={() => setListsAll(true)}>
      Show all {studies.length}
    </button>
  );
  return (
    <Section title="Your studies in this browser" control={more}>
      <ul className="kept">
        {studies.slice(0, listsAll ? undefined : LISTED_AT_FIRST).map((kept) => (
          <KeptRow
            key={kept.id}
            kept={kept}
            onDiscarded={() => setStudies(studies.filter((other) => other !== kept))}
          />
        ))}
      </ul>
    </Section>
  );
}

export default function Gallery() {
  const previews = usePreviews();
  useEffect(() => {
    const loading = new AbortController();
    void loadPreviews(loading.signal);
    return () => loading.abort();
  }, []);
  const open = (name: string): void => {
    showDialog(undefined);
    void openExample(name);
  };
  return (
    <Dialog title="Examples" className="gallery">
      <OwnStudies />
      <ul className="examples">
        {EXAMPLES.map((name) => (
          <li key={name}>
            <button type="button" onClick={() => open(name)}>
              <Thumbnail picture={previews[name]?.picture} />
              <strong>{previews[name]?.study.title ?? name}</strong>{' '}
              <span className="muted">{previews[name]?.study.description}</span>
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
