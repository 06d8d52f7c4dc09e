import { Braces, ChevronDown, CircleHelp, Moon, Redo2, Sun, Undo2, type LucideIcon } from 'lucide-react';
import type { DrawnFrame } from '../../../workers/drawnFrame.ts';
import { EXPORT_FORMATS, exportFormatsFor } from '../../formats/exports.ts';
import { describeAction, documentActions } from '../actions/studioActions.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { Menu, type MenuItem } from '../controls/Menu.tsx';
import { TextInput } from '../controls/TextInput.tsx';
import { useAutosave } from '../files/autosave.ts';
import { exportMesh } from '../files/saving.ts';
import { useDocument } from '../store/document.ts';
import { MOST_CARRIED_MEGABYTES } from '../store/loading.ts';
import { attempt } from '../store/notices.ts';
import { setValueAt } from '../store/paths.ts';
import { useRun } from '../store/run.ts';
import { useTheme } from '../store/theme.ts';
import './Header.css';

type ActionId = keyof typeof documentActions;

const DOCUMENTS = [
  { kind: 'report', label: 'Report (.html)', help: 'The flaws, the histograms and the worst cells, in one file.' },
  { kind: 'png', label: 'Picture (.png)', help: 'The view, with its legend.' },
  { kind: 'svg', label: 'Drawing (.svg)', help: 'The plane mesh in its colours, for any zoom.' },
  { kind: 'csv', label: 'Measures (.csv)', help: 'A row for each cell.' },
] as const;

function exportsOf(shown: DrawnFrame | undefined): MenuItem[] {
  const subject = shown?.subject;
  const documents = DOCUMENTS.filter(({ kind }) => subject && (kind !== 'svg' || subject.isPlane));
  const formats = subject?.formats ?? (shown ? exportFormatsFor(shown.mesh) : []);
  return [
    ...documents.map(({ kind, ...item }) => ({
      ...item,
      run: () =>
        void attempt('Could not export.', async () => (await import('../inspect/documents.ts')).exportDocument(kind)),
    })),
    ...formats.map((format) => {
      const { label, help, extension } = EXPORT_FORMATS[format];
      return { label: `${label} (${extension})`, help, terse: true, run: () => void exportMesh(format) };
    }),
  ];
}

const SAVED_HELP = {
  saved: 'Kept in this browser. Save downloads it as a file.',
  saving: undefined,
  'saved without its file': `A mesh of more than ${MOST_CARRIED_MEGABYTES} MB is not kept. After a reload, drop it again.`,
  'not saved': 'This browser cannot keep it. Save downloads it as a file.',
};

function WordButton({ id, className = 'button quiet' }: { readonly id: ActionId; readonly className?: string }) {
  const action = documentActions[id];
  return (
    <button type="button" className={className} title={describeAction(action)} onClick={action.run}>
      {action.label}
    </button>
  );
}

function SignButton({
  id,
  ...rest
}: {
  readonly id: ActionId;
  readonly icon: LucideIcon;
  readonly disabled?: boolean;
}) {
  const action = documentActions[id];
  return <IconButton {...rest} label={action.label} title={describeAction(action)} onClick={action.run} />;
}

function Title() {
  const title = useDocument(({ study }) => study.title);
  const state = useAutosave((autosave) => autosave.state);
  return (
    <div className="title">
      <TextInput
        aria-label="Title"
        placeholder="Untitled"
        value={title ?? ''}
        onCommit={(text) => setValueAt(['title'], text.trim() || undefined)}
      />
      <span className="saved-state" data-state={state} title={SAVED_HELP[state]}>
        {state}
      </span>
    </div>
  );
}

function ExportMenu() {
  const shown = useRun((state) => state.shown);
  return (
    <Menu label="Export the mesh" className="button primary" disabled={!shown?.report} items={exportsOf(shown)}>
      Export <ChevronDown size={14} />
    </Menu>
  );
}

export function Header() {
  const canUndo = useDocument(({ past }) => past.length > 0);
  const canRedo = useDocument(({ future }) => future.length > 0);
  const theme = useTheme((state) => state.theme);
  return (
    <header className="header">
      <div className="header-side">
        <h1>
          <img src="icon.svg" alt="" width={24} height={24} />
          <span>Meshwright</span>
        </h1>
        <WordButton id="examples" />
        <WordButton id="create" />
        <WordButton id="open" />
      </div>
      <Title />
      <div className="header-side">
        <SignButton id="undo" icon={Undo2} disabled={!canUndo} />
        <SignButton id="redo" icon={Redo2} disabled={!canRedo} />
        <span className="divider" />
        <SignButton id="source" icon={Braces} />
        <SignButton id="theme" icon={theme === 'dark' ? Sun : Moon} />
        <SignButton id="help" icon={CircleHelp} />
        <WordButton id="save" className="button" />
        <ExportMenu />
      </div>
    </header>
  );
}
