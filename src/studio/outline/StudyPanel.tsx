import { studySchema } from '../../study/schema.ts';
import { useFaultsWithin } from '../forms/FaultText.tsx';
import { StrayFaults } from '../forms/StrayFaults.tsx';
import { About } from './About.tsx';
import { GeometrySection } from './GeometrySection.tsx';
import { GroupsSection } from './GroupsSection.tsx';
import { OutputsSection } from './OutputsSection.tsx';
import { ParametersSection } from './ParametersSection.tsx';
import { PhysicsSection } from './PhysicsSection.tsx';
import { StepsSection } from './StepsSection.tsx';

const KNOWN_KEYS = Object.keys(studySchema.shape);

/** The study, part by part. */
export function StudyPanel() {
  const hasStrayKey = useFaultsWithin([]).some(
    ({ place }) => place.path?.length === 1 && !KNOWN_KEYS.includes(String(place.path[0])),
  );
  return (
    <>
      {hasStrayKey && (
        <div className="section">
          <StrayFaults path={[]} known={KNOWN_KEYS} />
        </div>
      )}
      <GeometrySection />
      <ParametersSection />
      <PhysicsSection />
      <StepsSection />
      <OutputsSection />
      <GroupsSection />
      <About />
    </>
  );
}
