import { Dialogs } from './dialogs/Dialogs.tsx';
import { EvidencePanel } from './evidence/EvidencePanel.tsx';
import { DropZone } from './files/DropZone.tsx';
import { Guard } from './Guard.tsx';
import { Header } from './header/Header.tsx';
import { Messages } from './Messages.tsx';
import { StudyPanel } from './outline/StudyPanel.tsx';
import { useDocument } from './store/document.ts';
import { Timeline } from './timeline/Timeline.tsx';
import { Viewport } from './viewport/Viewport.tsx';
import './Studio.css';

/** The study on the left, the mesh in the middle with its timeline, the evidence on the right. */
export function Studio() {
  const opened = useDocument((state) => state.opened);
  return (
    <div className="studio">
      <Header />
      <aside className="panel study-panel" aria-label="Study">
        <Guard>
          <StudyPanel key={opened} />
        </Guard>
      </aside>
      <main>
        <div className="stage">
          <Guard>
            <Viewport />
          </Guard>
          <Messages />
        </div>
        <Timeline />
      </main>
      <aside className="panel evidence-panel" aria-label="Evidence">
        <Guard>
          <EvidencePanel />
        </Guard>
      </aside>
      <Guard>
        <Dialogs />
      </Guard>
      <DropZone />
    </div>
  );
}
