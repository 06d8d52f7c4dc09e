import { Braces, ChevronDown, CircleHelp, Moon, Redo2, Sun, Undo2, type LucideIcon } from 'lucide-react';
import { EXPORT_FORMATS, type ExportFormat } from '../../formats/exports.ts';
import { describeAction, documentActions } from '../actions/studioActions.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { Menu } from '../controls/Menu.tsx';
import { TextInput } from '../controls/TextInput.tsx';
import { useAutosave } from '../files/autosave.ts';
import { exportMesh } from '../files/saving.ts';
import { useDocument } from '../store/document.ts';
import { setValueAt } from '../store/paths.ts';
import { useRun } from '../store/run.ts';
import { useTheme } from '../store/theme.ts';
import './Header.css';

type ActionId = keyof typeof documentActions;

const EXPORTS = Object.entries(EXPORT_FORMATS).map(([format, { label, help, extension }]) => ({
  label: `${label} (${extension})`,
  help,
  run: () => void exportMesh(format as ExportFormat),
}));

const SAVED_HELP = {
  saved: 'Kept in this browser. Save downloads it as a file.',
  saving: undefined,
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

export function Header() {
  const canUndo = useDocument(({ past }) => past.length > 0);
  const canRedo = useDocument(({ future }) => future.length > 0);
  const canExport = useRun(({ shown }) => shown?.report !== undefined);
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
        <Menu label="Export the mesh" className="button primary" disabled={!canExport} items={EXPORTS}>
          Export <ChevronDown size={14} />
        </Menu>
      </div>
    </header>
  );
}
