import { keyCaps } from '../actions/keys.ts';
import { documentActions } from '../actions/studioActions.ts';
import { actionGroups, type ActionGroup } from '../actions/table.ts';
import { Section } from '../controls/Section.tsx';
import { canInstall, install } from '../offline/installing.ts';
import { useOffline } from '../offline/registration.ts';
import { showDialog } from '../store/dialog.ts';
import { useStage } from '../viewport/stage.ts';
import { Dialog } from './Dialog.tsx';
import './Help.css';

/** Actions whose ids are alike share one line. */
const FAMILIES: readonly (readonly [ids: RegExp, label: string])[] = [
  [/^nudge-.*control/, 'Nudge the mesh control'],
  [/^nudge-/, 'Nudge the shape'],
  [/^point-(?:left|right|up|down)$/, 'Nudge the point'],
  [/^(?:push|point-far)-/, 'Nudge it further'],
  [/^orbit-/, 'Turn, or pan a plane mesh'],
  [/^colouring-/, 'Choose a colouring'],
];

function Shortcuts({ title, actions }: ActionGroup) {
  const lines = new Map<string, Set<string>>();
  for (const { id, label, keys } of actions) {
    const name = FAMILIES.find(([ids]) => ids.test(id))?.[1] ?? label;
    if (keys) lines.set(name, new Set([...(lines.get(name) ?? []), ...keyCaps(keys[0])]));
  }
  if (lines.size === 0) return null;
  return (
    <Section title={title}>
      <dl>
        {[...lines].map(([label, caps]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd className="key-caps">
              {[...caps].map((cap) => (
                <kbd key={cap}>{cap}</kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </Section>
  );
}

export default function Help() {
  const sceneActions = useStage((stage) => stage.actions);
  const isKept = useOffline((offline) => offline.isKept);
  return (
    <Dialog title="Help and shortcuts" className="help">
      <p className="help-lead" tabIndex={0}>
        Every edit runs at once. Draw a shape, drag it, or click a side to set its condition. Any number may be an
        expression of the parameters, such as <code>2 * radius</code>; a source, size or boundary value also of{' '}
        <code>x</code> and <code>y</code>. Choose a slow speed and replay to watch each iteration solve, estimate, mark
        and refine.
      </p>
      <div className="help-columns">
        {actionGroups(sceneActions).map((group) => (
          <Shortcuts key={group.title} {...group} />
        ))}
      </div>
      <p className="help-foot muted">
        {keyCaps(documentActions.palette.keys![0]).join('+')} finds any command, with a key or without.
        {isKept && ' This browser has kept the studio, so it also works offline.'}
        {canInstall() && (
          <button type="button" className="link" onClick={() => (showDialog(undefined), install())}>
            {documentActions.install.label}
          </button>
        )}
      </p>
    </Dialog>
  );
}
