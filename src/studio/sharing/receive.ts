import { openLink } from '../../study/link.ts';
import { openStudyText } from '../files/opening.ts';
import { showDialog, useDialog } from '../store/dialog.ts';
import { newId, openDocument } from '../store/document.ts';
import { notify } from '../store/notices.ts';
import { structureFaults } from '../store/structure.ts';
import { aimCamera, applyLooks } from './views.ts';

/** The JSON view holds text that is kept nowhere else. */
function jsonViewClosed(): Promise<void> {
  const isOpen = (): boolean => useDialog.getState().dialog?.name === 'source';
  if (!isOpen()) return Promise.resolve();
  notify('info', 'The link opens once you have closed the JSON view.');
  return new Promise((resolve) => {
    const stop = useDialog.subscribe(() => {
      if (isOpen()) return;
      stop();
      resolve();
    });
  });
}

/** Opens a link's study as a document of its own, beside whatever was open. */
export async function receiveLink(link: string): Promise<void> {
  const { study, files, view } = openLink(link);
  await jsonViewClosed();
  showDialog(undefined);
  if (structureFaults(study).length > 0)
    return openStudyText({ name: "the link's study", text: JSON.stringify(study, undefined, 2), companions: files });
  const id = newId();
  aimCamera(id, view);
  openDocument(study, files, id);
  applyLooks(view);
}
