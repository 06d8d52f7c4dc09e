import { useEffect } from 'react';
import { Dialog } from '../dialogs/Dialog.tsx';
import { openExample } from '../files/opening.ts';
import { showDialog } from '../store/dialog.ts';
import { EXAMPLES } from './catalog.ts';
import { loadPreviews, usePreviews } from './previews.ts';
import { Thumbnail } from './Thumbnail.tsx';
import './Gallery.css';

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
