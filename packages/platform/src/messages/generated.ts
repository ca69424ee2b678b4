// Generated from proto/ by `npm run proto`. The comments are there.

export interface ClinicEvent {
  clinic: string;
  at: number;
  actor?: Actor;
  facts: Array<Fact>;
  receipt?: Receipt;
  directory?: string;
}

export interface Receipt {
  key: string;
  request: string;
  answer: string;
}

export interface Fact {
  setupChanged?: SetupChanged;
  staffChanged?: StaffChanged;
  staffRemoved?: StaffRemoved;
  absenceReported?: AbsenceReported;
  absenceWithdrawn?: AbsenceWithdrawn;
  lockSet?: DayRequestSet;
  lockRemoved?: DayRequestRemoved;
  preferenceSet?: DayRequestSet;
  preferenceRemoved?: DayRequestRemoved;
  settingsChanged?: Settings;
  planRequested?: PlanRequested;
  planCancelled?: PlanCancelled;
  historyImported?: HistoryImported;
  noted?: Noted;
}

export interface SetupChanged {
  json: string;
}

export interface StaffChanged {
  json: string;
  occurredAt: number;
}

export interface StaffRemoved {
  employee: string;
  occurredAt: number;
}

export interface AbsenceReported {
  id: string;
  employee: string;
  from: string;
  to: string;
  hoursPerDay?: number;
  start?: string;
  end?: string;
  occurredAt: number;
}

export interface AbsenceWithdrawn {
  id: string;
  occurredAt: number;
}

export interface DayRequestSet {
  id: string;
  employee: string;
  date: string;
  kind: string;
  shift?: string;
  ward?: string;
  weight?: number;
}

export interface DayRequestRemoved {
  id: string;
}

export interface HistoryImported {
  gzippedJson: Uint8Array;
}

export interface Noted {
  what: string;
  subject: string;
}

export interface PlanRequested {
  id: string;
  month: string;
  relax: boolean;
  seconds: number;
  seed: number;
}

export interface PlanCancelled {
  id: string;
  keepBest: boolean;
}

export type Empty = Record<string, never>;

export interface Actor {
  role: string;
  tokenId: string;
}

export interface Assignment {
  employee: string;
  date: string;
  shift: string;
  ward: string;
}

export interface ShiftTimes {
  shift: string;
  ward: string;
  shiftName: string;
  wardName: string;
  start: string;
  end: string;
}

export interface Change {
  employee: string;
  date: string;
  before?: ShiftTimes;
  after?: ShiftTimes;
}

export interface Finding {
  rule: string;
  message: string;
  date?: string;
  employee?: string;
  ward?: string;
  shift?: string;
  amount?: number;
  certain?: boolean;
}

export interface Explanation {
  text: string;
  conflicts: Array<Finding>;
  fixes: Array<Finding>;
  translations?: Translations;
}

export interface Translations {
  all: Array<Translation>;
}

export interface Translation {
  language: string;
  text: string;
  conflicts: Array<Finding>;
  fixes: Array<Finding>;
}

export interface Reference {
  name: string;
}

export interface Basis {
  eventPosition: number;
  version: number;
  earlierVersion: number;
  laterVersion: number;
}

export interface Settings {
  language: string;
  approveRepairs: boolean;
  keepCounters: boolean;
  planSeconds: number;
}

export interface Reply {
  body?: Uint8Array;
  stored?: Reference;
  refusal?: Refusal;
}

export interface Call {
  body?: Uint8Array;
  stored?: Reference;
}

export interface Refusal {
  code: string;
  message: string;
  findings: Array<Finding>;
}

export interface DeadLetter {
  subject: string;
  consumer: string;
  data: Uint8Array;
  headers: Record<string, string>;
  reason: string;
  at: number;
}

export interface Version {
  clinic: string;
  month: string;
  number: number;
  state: 'STATE_UNSPECIFIED' | 'DRAFT' | 'HELD' | 'PUBLISHED';
  cause: 'CAUSE_UNSPECIFIED' | 'PLAN' | 'REPAIR' | 'ABSENCE' | 'EDIT' | 'PUBLICATION' | 'APPROVAL';
  at: number;
  actor?: Actor;
  basis?: Basis;
  objective: number;
  violations: Array<Finding>;
  explanation?: Explanation;
  comparedWith: number;
  changes: Array<Change>;
}

export interface RosterVersion {
  version?: Version;
  assignments: Array<Assignment>;
  caseJson: string;
}

export interface Head {
  number: number;
  judgedOn?: Basis;
  violationCount: number;
}

export interface PlanOutcome {
  planId: string;
  status: 'STATUS_UNSPECIFIED' | 'OPTIMAL' | 'FEASIBLE' | 'RELAXED' | 'INFEASIBLE' | 'UNKNOWN' | 'CANCELLED' | 'FAILED' | 'STANDS';
  version: number;
  explanation?: Explanation;
  at: number;
}

export interface MonthHeads {
  month: string;
  lastVersion: number;
  published?: Head;
  draft?: Head;
  held?: Head;
  closed: boolean;
  plan?: PlanOutcome;
}

export interface ClinicQuery {
  clinic: string;
}

export interface Months {
  months: Array<MonthHeads>;
}

export interface VersionQuery {
  clinic: string;
  month: string;
  number: number;
}

export interface Versions {
  versions: Array<Version>;
}

export interface PlanQuery {
  clinic: string;
  planId: string;
}

export interface CarryQuery {
  clinic: string;
  month: string;
  keepCounters: boolean;
}

export interface Carried {
  employee: string;
  balanceMinutes: number;
  nights: number;
  weekends: number;
}

export interface Carry {
  people: Array<Carried>;
}

export interface Entry {
  employee: string;
  month: string;
  kind: string;
  dueMinutes: number;
  workedMinutes: number;
  creditedMinutes: number;
  balanceMinutes: number;
  nights: number;
  weekends: number;
  at: number;
  version: number;
  reason?: string;
}

export interface AccountQuery {
  clinic: string;
  employee?: string;
  fromMonth?: string;
  toMonth?: string;
  keepCounters: boolean;
}

export interface Entries {
  entries: Array<Entry>;
}

export interface MonthBalance {
  employee: string;
  month: string;
  dueMinutes: number;
  workedMinutes: number;
  creditedMinutes: number;
  adjustedMinutes: number;
  nights: number;
  weekends: number;
  balanceMinutes: number;
  nightsToDate: number;
  weekendsToDate: number;
}

export interface Balances {
  balances: Array<MonthBalance>;
}

export interface Origin {
  clinic: string;
  month: string;
  actor?: Actor;
  key: string;
  request: string;
}

export interface Decision {
  origin?: Origin;
  action: 'ACTION_UNSPECIFIED' | 'EDIT' | 'PUBLISH' | 'APPROVE' | 'DISCARD';
  version: number;
  monthCase?: MonthCase;
  edits: Array<Edit>;
  acceptGaps: boolean;
}

export interface Edit {
  employee: string;
  date: string;
  shift?: string;
  ward?: string;
}

export interface Adjustment {
  origin?: Origin;
  employee: string;
  balanceMinutes: number;
  nights: number;
  weekends: number;
  reason: string;
}

export interface Alert {
  kind: 'KIND_UNSPECIFIED' | 'GAP' | 'SHIFT_UNDER_WAY' | 'APPROVAL_NEEDED' | 'NO_REPAIR';
  version: number;
  violations: Array<Finding>;
  explanation?: Explanation;
  openShifts: Array<OpenShift>;
}

export interface OpenShift {
  date: string;
  shift?: ShiftTimes;
  substitutes: Array<string>;
}

export interface Commit {
  clinic: string;
  month: string;
  position: number;
  at: number;
  actor?: Actor;
  what: string;
  versions: Array<Version>;
  alerts: Array<Alert>;
  plan?: PlanOutcome;
}

export interface CommitQuery {
  clinic: string;
  month?: string;
  before: number;
  limit: number;
}

export interface Commits {
  commits: Array<Commit>;
}

export interface LedgerNews {
  clinic: string;
  month: string;
  position: number;
  job?: Job;
  dropped?: Reference;
}

export interface CommitKey {
  clinic: string;
  position: number;
}

export interface LedgerReminder {
  clinic: string;
  position: number;
}

export interface MonthCase {
  clinic: string;
  month: string;
  basis?: Basis;
  json: string;
  settings?: Settings;
  firstFree: string;
  assembledAt: number;
  nextStartAt: number;
}

export interface Job {
  id: string;
  kind: 'KIND_UNSPECIFIED' | 'PLAN' | 'REPAIR' | 'REPAIR_DRAFT';
  clinic: string;
  month: string;
  planId?: string;
  input?: Reference;
}

export interface JobInput {
  monthCase?: MonthCase;
  pinnedJson?: string;
  from?: string;
  previous: Array<Assignment>;
  hint: Array<Assignment>;
  relax: boolean;
  seconds: number;
  seed: number;
}

export interface Outcome {
  status: 'STATUS_UNSPECIFIED' | 'OPTIMAL' | 'FEASIBLE' | 'RELAXED' | 'INFEASIBLE' | 'UNKNOWN' | 'CANCELLED' | 'FAILED' | 'STANDS';
  assignments: Array<Assignment>;
  explanation?: Explanation;
}

export interface JobResult {
  job?: Job;
  outcome?: Reference;
}

export interface JobProgress {
  job?: Job;
  seconds: number;
  budgetSeconds: number;
  legal: boolean;
  objective?: number;
}

export interface MonthQuery {
  clinic: string;
  month: string;
}

export interface FreshnessQuery {
  clinic: string;
  month: string;
  eventPosition: number;
  planId?: string;
}

export interface Freshness {
  current: boolean;
  cancelled: boolean;
  keepBest: boolean;
}

export interface Contact {
  employee: string;
  name: string;
  email?: string;
  language?: string;
}

export interface Webhook {
  id: string;
  url: string;
  secret: string;
}

export interface Directory {
  staff: Array<Contact>;
  coordinatorEmails: Array<string>;
  webhooks: Array<Webhook>;
  settings?: Settings;
}

export interface Notice {
  clinic: string;
  month: string;
  position: number;
  version: number;
  employee?: string;
  alert?: number;
  webhook?: string;
  coordinator?: string;
  at: number;
}

export interface Delivery {
  id: string;
  notice?: Notice;
  state: 'STATE_UNSPECIFIED' | 'PENDING' | 'SENT' | 'KEPT' | 'FAILED';
  attempts: number;
  at: number;
  error?: string;
  to?: string;
  subject?: string;
  text?: string;
}

export interface DeliveryQuery {
  clinic: string;
  month?: string;
  version?: number;
  onlyKept: boolean;
  withText: boolean;
  limit: number;
}

export interface Deliveries {
  deliveries: Array<Delivery>;
}

export interface Messages {
  ClinicEvent: ClinicEvent;
  Receipt: Receipt;
  Fact: Fact;
  SetupChanged: SetupChanged;
  StaffChanged: StaffChanged;
  StaffRemoved: StaffRemoved;
  AbsenceReported: AbsenceReported;
  AbsenceWithdrawn: AbsenceWithdrawn;
  DayRequestSet: DayRequestSet;
  DayRequestRemoved: DayRequestRemoved;
  HistoryImported: HistoryImported;
  Noted: Noted;
  PlanRequested: PlanRequested;
  PlanCancelled: PlanCancelled;
  Empty: Empty;
  Actor: Actor;
  Assignment: Assignment;
  ShiftTimes: ShiftTimes;
  Change: Change;
  Finding: Finding;
  Explanation: Explanation;
  Translations: Translations;
  Translation: Translation;
  Reference: Reference;
  Basis: Basis;
  Settings: Settings;
  Reply: Reply;
  Call: Call;
  Refusal: Refusal;
  DeadLetter: DeadLetter;
  Version: Version;
  RosterVersion: RosterVersion;
  Head: Head;
  PlanOutcome: PlanOutcome;
  MonthHeads: MonthHeads;
  ClinicQuery: ClinicQuery;
  Months: Months;
  VersionQuery: VersionQuery;
  Versions: Versions;
  PlanQuery: PlanQuery;
  CarryQuery: CarryQuery;
  Carried: Carried;
  Carry: Carry;
  Entry: Entry;
  AccountQuery: AccountQuery;
  Entries: Entries;
  MonthBalance: MonthBalance;
  Balances: Balances;
  Origin: Origin;
  Decision: Decision;
  Edit: Edit;
  Adjustment: Adjustment;
  Alert: Alert;
  OpenShift: OpenShift;
  Commit: Commit;
  CommitQuery: CommitQuery;
  Commits: Commits;
  LedgerNews: LedgerNews;
  CommitKey: CommitKey;
  LedgerReminder: LedgerReminder;
  MonthCase: MonthCase;
  Job: Job;
  JobInput: JobInput;
  Outcome: Outcome;
  JobResult: JobResult;
  JobProgress: JobProgress;
  MonthQuery: MonthQuery;
  FreshnessQuery: FreshnessQuery;
  Freshness: Freshness;
  Contact: Contact;
  Webhook: Webhook;
  Directory: Directory;
  Notice: Notice;
  Delivery: Delivery;
  DeliveryQuery: DeliveryQuery;
  Deliveries: Deliveries;
}

export const SERVICES = {"Ledger":{"ListMonths":["ClinicQuery","Months"],"ListVersions":["MonthQuery","Versions"],"GetRoster":["VersionQuery","RosterVersion"],"GetPlanOutcome":["PlanQuery","PlanOutcome"],"GetCarry":["CarryQuery","Carry"],"ListEntries":["AccountQuery","Entries"],"ListBalances":["AccountQuery","Balances"],"ListCommits":["CommitQuery","Commits"],"GetCommit":["CommitKey","Commit"],"Decide":["Decision","Commit"],"Adjust":["Adjustment","Commit"],"CloseMonth":["Origin","Commit"]},"ModelBuilder":{"Assemble":["MonthQuery","MonthCase"],"CheckFreshness":["FreshnessQuery","Freshness"]},"Intake":{"GetDirectory":["ClinicQuery","Directory"]},"Notifier":{"ListDeliveries":["DeliveryQuery","Deliveries"]}} as const;

export const DESCRIPTOR: object = {"nested":{"turnario":{"nested":{"v1":{"nested":{"ClinicEvent":{"oneofs":{"_directory":{"oneof":["directory"]}},"fields":{"clinic":{"type":"string","id":1},"at":{"type":"int64","id":2},"actor":{"type":"Actor","id":3},"facts":{"rule":"repeated","type":"Fact","id":4},"receipt":{"type":"Receipt","id":5},"directory":{"type":"string","id":6,"options":{"proto3_optional":true}}}},"Receipt":{"fields":{"key":{"type":"string","id":1},"request":{"type":"string","id":2},"answer":{"type":"string","id":3}}},"Fact":{"oneofs":{"kind":{"oneof":["setupChanged","staffChanged","staffRemoved","absenceReported","absenceWithdrawn","lockSet","lockRemoved","preferenceSet","preferenceRemoved","settingsChanged","planRequested","planCancelled","historyImported","noted"]}},"fields":{"setupChanged":{"type":"SetupChanged","id":1},"staffChanged":{"type":"StaffChanged","id":2},"staffRemoved":{"type":"StaffRemoved","id":3},"absenceReported":{"type":"AbsenceReported","id":4},"absenceWithdrawn":{"type":"AbsenceWithdrawn","id":5},"lockSet":{"type":"DayRequestSet","id":6},"lockRemoved":{"type":"DayRequestRemoved","id":7},"preferenceSet":{"type":"DayRequestSet","id":8},"preferenceRemoved":{"type":"DayRequestRemoved","id":9},"settingsChanged":{"type":"Settings","id":10},"planRequested":{"type":"PlanRequested","id":11},"planCancelled":{"type":"PlanCancelled","id":12},"historyImported":{"type":"HistoryImported","id":13},"noted":{"type":"Noted","id":14}}},"SetupChanged":{"fields":{"json":{"type":"string","id":1}}},"StaffChanged":{"fields":{"json":{"type":"string","id":1},"occurredAt":{"type":"int64","id":2}}},"StaffRemoved":{"fields":{"employee":{"type":"string","id":1},"occurredAt":{"type":"int64","id":2}}},"AbsenceReported":{"oneofs":{"_hoursPerDay":{"oneof":["hoursPerDay"]},"_start":{"oneof":["start"]},"_end":{"oneof":["end"]}},"fields":{"id":{"type":"string","id":1},"employee":{"type":"string","id":2},"from":{"type":"string","id":3},"to":{"type":"string","id":4},"hoursPerDay":{"type":"double","id":5,"options":{"proto3_optional":true}},"start":{"type":"string","id":6,"options":{"proto3_optional":true}},"end":{"type":"string","id":7,"options":{"proto3_optional":true}},"occurredAt":{"type":"int64","id":8}}},"AbsenceWithdrawn":{"fields":{"id":{"type":"string","id":1},"occurredAt":{"type":"int64","id":2}}},"DayRequestSet":{"oneofs":{"_shift":{"oneof":["shift"]},"_ward":{"oneof":["ward"]},"_weight":{"oneof":["weight"]}},"fields":{"id":{"type":"string","id":1},"employee":{"type":"string","id":2},"date":{"type":"string","id":3},"kind":{"type":"string","id":4},"shift":{"type":"string","id":5,"options":{"proto3_optional":true}},"ward":{"type":"string","id":6,"options":{"proto3_optional":true}},"weight":{"type":"double","id":7,"options":{"proto3_optional":true}}}},"DayRequestRemoved":{"fields":{"id":{"type":"string","id":1}}},"HistoryImported":{"fields":{"gzippedJson":{"type":"bytes","id":1}}},"Noted":{"fields":{"what":{"type":"string","id":1},"subject":{"type":"string","id":2}}},"PlanRequested":{"fields":{"id":{"type":"string","id":1},"month":{"type":"string","id":2},"relax":{"type":"bool","id":3},"seconds":{"type":"double","id":4},"seed":{"type":"int32","id":5}}},"PlanCancelled":{"fields":{"id":{"type":"string","id":1},"keepBest":{"type":"bool","id":2}}},"Empty":{"fields":{}},"Actor":{"fields":{"role":{"type":"string","id":1},"tokenId":{"type":"string","id":2}}},"Assignment":{"fields":{"employee":{"type":"string","id":1},"date":{"type":"string","id":2},"shift":{"type":"string","id":3},"ward":{"type":"string","id":4}}},"ShiftTimes":{"fields":{"shift":{"type":"string","id":1},"ward":{"type":"string","id":2},"shiftName":{"type":"string","id":3},"wardName":{"type":"string","id":4},"start":{"type":"string","id":5},"end":{"type":"string","id":6}}},"Change":{"fields":{"employee":{"type":"string","id":1},"date":{"type":"string","id":2},"before":{"type":"ShiftTimes","id":3},"after":{"type":"ShiftTimes","id":4}}},"Finding":{"oneofs":{"_date":{"oneof":["date"]},"_employee":{"oneof":["employee"]},"_ward":{"oneof":["ward"]},"_shift":{"oneof":["shift"]},"_amount":{"oneof":["amount"]},"_certain":{"oneof":["certain"]}},"fields":{"rule":{"type":"string","id":1},"message":{"type":"string","id":2},"date":{"type":"string","id":3,"options":{"proto3_optional":true}},"employee":{"type":"string","id":4,"options":{"proto3_optional":true}},"ward":{"type":"string","id":5,"options":{"proto3_optional":true}},"shift":{"type":"string","id":6,"options":{"proto3_optional":true}},"amount":{"type":"double","id":7,"options":{"proto3_optional":true}},"certain":{"type":"bool","id":8,"options":{"proto3_optional":true}}}},"Explanation":{"fields":{"text":{"type":"string","id":1},"conflicts":{"rule":"repeated","type":"Finding","id":2},"fixes":{"rule":"repeated","type":"Finding","id":3},"translations":{"type":"Translations","id":4}}},"Translations":{"fields":{"all":{"rule":"repeated","type":"Translation","id":1}}},"Translation":{"fields":{"language":{"type":"string","id":1},"text":{"type":"string","id":2},"conflicts":{"rule":"repeated","type":"Finding","id":3},"fixes":{"rule":"repeated","type":"Finding","id":4}}},"Reference":{"fields":{"name":{"type":"string","id":1}}},"Basis":{"fields":{"eventPosition":{"type":"int64","id":1},"version":{"type":"int32","id":2},"earlierVersion":{"type":"int32","id":3},"laterVersion":{"type":"int32","id":4}}},"Settings":{"fields":{"language":{"type":"string","id":1},"approveRepairs":{"type":"bool","id":2},"keepCounters":{"type":"bool","id":3},"planSeconds":{"type":"double","id":4}}},"Reply":{"oneofs":{"outcome":{"oneof":["body","stored","refusal"]}},"fields":{"body":{"type":"bytes","id":1},"stored":{"type":"Reference","id":2},"refusal":{"type":"Refusal","id":3}}},"Call":{"oneofs":{"request":{"oneof":["body","stored"]}},"fields":{"body":{"type":"bytes","id":1},"stored":{"type":"Reference","id":2}}},"Refusal":{"fields":{"code":{"type":"string","id":1},"message":{"type":"string","id":2},"findings":{"rule":"repeated","type":"Finding","id":3}}},"DeadLetter":{"fields":{"subject":{"type":"string","id":1},"consumer":{"type":"string","id":2},"data":{"type":"bytes","id":3},"headers":{"keyType":"string","type":"string","id":4},"reason":{"type":"string","id":5},"at":{"type":"int64","id":6}}},"Version":{"fields":{"clinic":{"type":"string","id":1},"month":{"type":"string","id":2},"number":{"type":"int32","id":3},"state":{"type":"State","id":4},"cause":{"type":"Cause","id":5},"at":{"type":"int64","id":6},"actor":{"type":"Actor","id":7},"basis":{"type":"Basis","id":8},"objective":{"type":"double","id":9},"violations":{"rule":"repeated","type":"Finding","id":10},"explanation":{"type":"Explanation","id":11},"comparedWith":{"type":"int32","id":12},"changes":{"rule":"repeated","type":"Change","id":13}},"nested":{"State":{"values":{"STATE_UNSPECIFIED":0,"DRAFT":1,"HELD":2,"PUBLISHED":3}},"Cause":{"values":{"CAUSE_UNSPECIFIED":0,"PLAN":1,"REPAIR":2,"ABSENCE":3,"EDIT":4,"PUBLICATION":5,"APPROVAL":6}}}},"RosterVersion":{"fields":{"version":{"type":"Version","id":1},"assignments":{"rule":"repeated","type":"Assignment","id":2},"caseJson":{"type":"string","id":3}}},"Head":{"fields":{"number":{"type":"int32","id":1},"judgedOn":{"type":"Basis","id":2},"violationCount":{"type":"int32","id":3}}},"PlanOutcome":{"fields":{"planId":{"type":"string","id":1},"status":{"type":"Outcome.Status","id":2},"version":{"type":"int32","id":3},"explanation":{"type":"Explanation","id":4},"at":{"type":"int64","id":5}}},"MonthHeads":{"fields":{"month":{"type":"string","id":1},"lastVersion":{"type":"int32","id":2},"published":{"type":"Head","id":3},"draft":{"type":"Head","id":4},"held":{"type":"Head","id":5},"closed":{"type":"bool","id":6},"plan":{"type":"PlanOutcome","id":7}}},"ClinicQuery":{"fields":{"clinic":{"type":"string","id":1}}},"Months":{"fields":{"months":{"rule":"repeated","type":"MonthHeads","id":1}}},"VersionQuery":{"fields":{"clinic":{"type":"string","id":1},"month":{"type":"string","id":2},"number":{"type":"int32","id":3}}},"Versions":{"fields":{"versions":{"rule":"repeated","type":"Version","id":1}}},"PlanQuery":{"fields":{"clinic":{"type":"string","id":1},"planId":{"type":"string","id":2}}},"CarryQuery":{"fields":{"clinic":{"type":"string","id":1},"month":{"type":"string","id":2},"keepCounters":{"type":"bool","id":3}}},"Carried":{"fields":{"employee":{"type":"string","id":1},"balanceMinutes":{"type":"double","id":2},"nights":{"type":"double","id":3},"weekends":{"type":"double","id":4}}},"Carry":{"fields":{"people":{"rule":"repeated","type":"Carried","id":1}}},"Entry":{"oneofs":{"_reason":{"oneof":["reason"]}},"fields":{"employee":{"type":"string","id":1},"month":{"type":"string","id":2},"kind":{"type":"string","id":3},"dueMinutes":{"type":"double","id":4},"workedMinutes":{"type":"double","id":5},"creditedMinutes":{"type":"double","id":6},"balanceMinutes":{"type":"double","id":7},"nights":{"type":"double","id":8},"weekends":{"type":"double","id":9},"at":{"type":"int64","id":10},"version":{"type":"int32","id":11},"reason":{"type":"string","id":12,"options":{"proto3_optional":true}}}},"AccountQuery":{"oneofs":{"_employee":{"oneof":["employee"]},"_fromMonth":{"oneof":["fromMonth"]},"_toMonth":{"oneof":["toMonth"]}},"fields":{"clinic":{"type":"string","id":1},"employee":{"type":"string","id":2,"options":{"proto3_optional":true}},"fromMonth":{"type":"string","id":3,"options":{"proto3_optional":true}},"toMonth":{"type":"string","id":4,"options":{"proto3_optional":true}},"keepCounters":{"type":"bool","id":5}}},"Entries":{"fields":{"entries":{"rule":"repeated","type":"Entry","id":1}}},"MonthBalance":{"fields":{"employee":{"type":"string","id":1},"month":{"type":"string","id":2},"dueMinutes":{"type":"double","id":3},"workedMinutes":{"type":"double","id":4},"creditedMinutes":{"type":"double","id":5},"adjustedMinutes":{"type":"double","id":6},"nights":{"type":"double","id":7},"weekends":{"type":"double","id":8},"balanceMinutes":{"type":"double","id":9},"nightsToDate":{"type":"double","id":10},"weekendsToDate":{"type":"double","id":11}}},"Balances":{"fields":{"balances":{"rule":"repeated","type":"MonthBalance","id":1}}},"Origin":{"fields":{"clinic":{"type":"string","id":1},"month":{"type":"string","id":2},"actor":{"type":"Actor","id":3},"key":{"type":"string","id":4},"request":{"type":"string","id":5}}},"Decision":{"fields":{"origin":{"type":"Origin","id":1},"action":{"type":"Action","id":2},"version":{"type":"int32","id":3},"monthCase":{"type":"MonthCase","id":4},"edits":{"rule":"repeated","type":"Edit","id":5},"acceptGaps":{"type":"bool","id":6}},"nested":{"Action":{"values":{"ACTION_UNSPECIFIED":0,"EDIT":1,"PUBLISH":2,"APPROVE":3,"DISCARD":4}}}},"Edit":{"oneofs":{"_shift":{"oneof":["shift"]},"_ward":{"oneof":["ward"]}},"fields":{"employee":{"type":"string","id":1},"date":{"type":"string","id":2},"shift":{"type":"string","id":3,"options":{"proto3_optional":true}},"ward":{"type":"string","id":4,"options":{"proto3_optional":true}}}},"Adjustment":{"fields":{"origin":{"type":"Origin","id":1},"employee":{"type":"string","id":2},"balanceMinutes":{"type":"double","id":3},"nights":{"type":"double","id":4},"weekends":{"type":"double","id":5},"reason":{"type":"string","id":6}}},"Alert":{"fields":{"kind":{"type":"Kind","id":1},"version":{"type":"int32","id":2},"violations":{"rule":"repeated","type":"Finding","id":3},"explanation":{"type":"Explanation","id":4},"openShifts":{"rule":"repeated","type":"OpenShift","id":5}},"nested":{"Kind":{"values":{"KIND_UNSPECIFIED":0,"GAP":1,"SHIFT_UNDER_WAY":2,"APPROVAL_NEEDED":3,"NO_REPAIR":4}}}},"OpenShift":{"fields":{"date":{"type":"string","id":1},"shift":{"type":"ShiftTimes","id":2},"substitutes":{"rule":"repeated","type":"string","id":3}}},"Commit":{"fields":{"clinic":{"type":"string","id":1},"month":{"type":"string","id":2},"position":{"type":"int64","id":3},"at":{"type":"int64","id":4},"actor":{"type":"Actor","id":5},"what":{"type":"string","id":6},"versions":{"rule":"repeated","type":"Version","id":7},"alerts":{"rule":"repeated","type":"Alert","id":8},"plan":{"type":"PlanOutcome","id":9}}},"CommitQuery":{"oneofs":{"_month":{"oneof":["month"]}},"fields":{"clinic":{"type":"string","id":1},"month":{"type":"string","id":2,"options":{"proto3_optional":true}},"before":{"type":"int64","id":3},"limit":{"type":"int32","id":4}}},"Commits":{"fields":{"commits":{"rule":"repeated","type":"Commit","id":1}}},"LedgerNews":{"fields":{"clinic":{"type":"string","id":1},"month":{"type":"string","id":2},"position":{"type":"int64","id":3},"job":{"type":"Job","id":4},"dropped":{"type":"Reference","id":5}}},"CommitKey":{"fields":{"clinic":{"type":"string","id":1},"position":{"type":"int64","id":2}}},"LedgerReminder":{"fields":{"clinic":{"type":"string","id":1},"position":{"type":"int64","id":2}}},"Ledger":{"methods":{"ListMonths":{"requestType":"ClinicQuery","responseType":"Months"},"ListVersions":{"requestType":"MonthQuery","responseType":"Versions"},"GetRoster":{"requestType":"VersionQuery","responseType":"RosterVersion"},"GetPlanOutcome":{"requestType":"PlanQuery","responseType":"PlanOutcome"},"GetCarry":{"requestType":"CarryQuery","responseType":"Carry"},"ListEntries":{"requestType":"AccountQuery","responseType":"Entries"},"ListBalances":{"requestType":"AccountQuery","responseType":"Balances"},"ListCommits":{"requestType":"CommitQuery","responseType":"Commits"},"GetCommit":{"requestType":"CommitKey","responseType":"Commit"},"Decide":{"requestType":"Decision","responseType":"Commit"},"Adjust":{"requestType":"Adjustment","responseType":"Commit"},"CloseMonth":{"requestType":"Origin","responseType":"Commit"}}},"MonthCase":{"fields":{"clinic":{"type":"string","id":1},"month":{"type":"string","id":2},"basis":{"type":"Basis","id":3},"json":{"type":"string","id":4},"settings":{"type":"Settings","id":5},"firstFree":{"type":"string","id":6},"assembledAt":{"type":"int64","id":7},"nextStartAt":{"type":"int64","id":8}}},"Job":{"oneofs":{"_planId":{"oneof":["planId"]}},"fields":{"id":{"type":"string","id":1},"kind":{"type":"Kind","id":2},"clinic":{"type":"string","id":3},"month":{"type":"string","id":4},"planId":{"type":"string","id":5,"options":{"proto3_optional":true}},"input":{"type":"Reference","id":6}},"nested":{"Kind":{"values":{"KIND_UNSPECIFIED":0,"PLAN":1,"REPAIR":2,"REPAIR_DRAFT":3}}}},"JobInput":{"oneofs":{"_pinnedJson":{"oneof":["pinnedJson"]},"_from":{"oneof":["from"]}},"fields":{"monthCase":{"type":"MonthCase","id":1},"pinnedJson":{"type":"string","id":2,"options":{"proto3_optional":true}},"from":{"type":"string","id":3,"options":{"proto3_optional":true}},"previous":{"rule":"repeated","type":"Assignment","id":4},"hint":{"rule":"repeated","type":"Assignment","id":5},"relax":{"type":"bool","id":6},"seconds":{"type":"double","id":7},"seed":{"type":"int32","id":8}}},"Outcome":{"fields":{"status":{"type":"Status","id":1},"assignments":{"rule":"repeated","type":"Assignment","id":2},"explanation":{"type":"Explanation","id":3}},"nested":{"Status":{"values":{"STATUS_UNSPECIFIED":0,"OPTIMAL":1,"FEASIBLE":2,"RELAXED":3,"INFEASIBLE":4,"UNKNOWN":5,"CANCELLED":6,"FAILED":7,"STANDS":8}}}},"JobResult":{"fields":{"job":{"type":"Job","id":1},"outcome":{"type":"Reference","id":2}}},"JobProgress":{"oneofs":{"_objective":{"oneof":["objective"]}},"fields":{"job":{"type":"Job","id":1},"seconds":{"type":"double","id":2},"budgetSeconds":{"type":"double","id":3},"legal":{"type":"bool","id":4},"objective":{"type":"double","id":5,"options":{"proto3_optional":true}}}},"MonthQuery":{"fields":{"clinic":{"type":"string","id":1},"month":{"type":"string","id":2}}},"FreshnessQuery":{"oneofs":{"_planId":{"oneof":["planId"]}},"fields":{"clinic":{"type":"string","id":1},"month":{"type":"string","id":2},"eventPosition":{"type":"int64","id":3},"planId":{"type":"string","id":4,"options":{"proto3_optional":true}}}},"Freshness":{"fields":{"current":{"type":"bool","id":1},"cancelled":{"type":"bool","id":2},"keepBest":{"type":"bool","id":3}}},"ModelBuilder":{"methods":{"Assemble":{"requestType":"MonthQuery","responseType":"MonthCase"},"CheckFreshness":{"requestType":"FreshnessQuery","responseType":"Freshness"}}},"Contact":{"oneofs":{"_email":{"oneof":["email"]},"_language":{"oneof":["language"]}},"fields":{"employee":{"type":"string","id":1},"name":{"type":"string","id":2},"email":{"type":"string","id":3,"options":{"proto3_optional":true}},"language":{"type":"string","id":4,"options":{"proto3_optional":true}}}},"Webhook":{"fields":{"id":{"type":"string","id":1},"url":{"type":"string","id":2},"secret":{"type":"string","id":3}}},"Directory":{"fields":{"staff":{"rule":"repeated","type":"Contact","id":1},"coordinatorEmails":{"rule":"repeated","type":"string","id":2},"webhooks":{"rule":"repeated","type":"Webhook","id":3},"settings":{"type":"Settings","id":4}}},"Intake":{"methods":{"GetDirectory":{"requestType":"ClinicQuery","responseType":"Directory"}}},"Notice":{"oneofs":{"_employee":{"oneof":["employee"]},"_alert":{"oneof":["alert"]},"_webhook":{"oneof":["webhook"]},"_coordinator":{"oneof":["coordinator"]}},"fields":{"clinic":{"type":"string","id":1},"month":{"type":"string","id":2},"position":{"type":"int64","id":3},"version":{"type":"int32","id":4},"employee":{"type":"string","id":5,"options":{"proto3_optional":true}},"alert":{"type":"int32","id":6,"options":{"proto3_optional":true}},"webhook":{"type":"string","id":7,"options":{"proto3_optional":true}},"coordinator":{"type":"string","id":8,"options":{"proto3_optional":true}},"at":{"type":"int64","id":9}}},"Delivery":{"oneofs":{"_error":{"oneof":["error"]},"_to":{"oneof":["to"]},"_subject":{"oneof":["subject"]},"_text":{"oneof":["text"]}},"fields":{"id":{"type":"string","id":1},"notice":{"type":"Notice","id":2},"state":{"type":"State","id":3},"attempts":{"type":"int32","id":4},"at":{"type":"int64","id":5},"error":{"type":"string","id":6,"options":{"proto3_optional":true}},"to":{"type":"string","id":7,"options":{"proto3_optional":true}},"subject":{"type":"string","id":8,"options":{"proto3_optional":true}},"text":{"type":"string","id":9,"options":{"proto3_optional":true}}},"nested":{"State":{"values":{"STATE_UNSPECIFIED":0,"PENDING":1,"SENT":2,"KEPT":3,"FAILED":4}}}},"DeliveryQuery":{"oneofs":{"_month":{"oneof":["month"]},"_version":{"oneof":["version"]}},"fields":{"clinic":{"type":"string","id":1},"month":{"type":"string","id":2,"options":{"proto3_optional":true}},"version":{"type":"int32","id":3,"options":{"proto3_optional":true}},"onlyKept":{"type":"bool","id":4},"withText":{"type":"bool","id":5},"limit":{"type":"int32","id":6}}},"Deliveries":{"fields":{"deliveries":{"rule":"repeated","type":"Delivery","id":1}}},"Notifier":{"methods":{"ListDeliveries":{"requestType":"DeliveryQuery","responseType":"Deliveries"}}}}}}}}};
