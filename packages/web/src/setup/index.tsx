import { APP_PAGE, SETUP_PAGE } from '@turnario/roster/pages';
import type { VNode } from 'preact';
import { href, useClinic, useRoute, useText } from '../app/index.ts';
import { Badge } from '../ui/index.ts';
import { AbsencesSection } from './sections/absences.tsx';
import { AccessSection } from './sections/access.tsx';
import { DemandSection } from './sections/demand.tsx';
import { FilesSection } from './sections/files.tsx';
import { PairsSection } from './sections/pairs.tsx';
import { StaffSection } from './sections/staff.tsx';
import { RolesSection, ShiftsSection, WardsSection } from './sections/structure.tsx';
import { HolidaysSection, LimitsSection, SettingsSection, WeightsSection } from './sections/values.tsx';
import './setup.css';

export { WelcomePage } from './welcome.tsx';

const SECTIONS = {
  staff: StaffSection,
  absences: AbsencesSection,
  pairs: PairsSection,
  shifts: ShiftsSection,
  wards: WardsSection,
  roles: RolesSection,
  demand: DemandSection,
  limits: LimitsSection,
  weights: WeightsSection,
  holidays: HolidaysSection,
  settings: SettingsSection,
  access: AccessSection,
  files: FilesSection,
};
const NAMES = Object.keys(SECTIONS) as (keyof typeof SECTIONS)[];

export function SetupPage(): VNode {
  const { sections } = useText(SETUP_PAGE);
  const say = useText(APP_PAGE);
  const { kept } = useClinic().unsaved;
  const [, asked] = useRoute();
  const name = NAMES.find((each) => each === asked) ?? 'staff';
  const [title, lead] = sections[name];
  const Section = SECTIONS[name];
  return (
    <div class="setup">
      <nav aria-label={say.setup}>
        {NAMES.map((each) => (
          <a key={each} href={href('setup', each)} aria-current={each === name ? 'page' : undefined}>
            {sections[each][0]}
            {kept.has(each) && <Badge tone="warning">{say.unsaved}</Badge>}
          </a>
        ))}
      </nav>
      <div class="stack">
        <div>
          <h1>{title}</h1>
          <p class="muted">{lead}</p>
        </div>
        <Section />
      </div>
    </div>
  );
}
