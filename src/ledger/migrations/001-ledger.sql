-- Whatever holds an SSN, a name or one person's pay is in a column named "sealed": AES-256-GCM, under "key_id".

-- The key of the hashes by which members are looked up. It is sealed like the rest, so a rotation changes no hash.
create table lookup_key (
  only_row boolean primary key default true check (only_row),
  key_id text not null,
  sealed bytea not null
);

-- Documents are extracts, agency files and responses, which retention may purge. Records are the ledger's own.
create table stored_files (
  id uuid primary key,
  kind text not null check (kind in ('document', 'records')),
  sha256 text not null default '',
  size bigint not null default 0,
  stored_at timestamptz not null,
  purged_at timestamptz
);

create table stored_chunks (
  file_id uuid not null references stored_files on delete cascade,
  position integer not null,
  key_id text not null,
  sealed bytea not null,
  primary key (file_id, position)
);
alter table stored_chunks alter column sealed set storage external;

-- Every change to a feed's rows is made under a lock on its row here.
create table feeds (
  id text primary key,
  connector text not null,
  employer text not null,
  -- The employer's id in extracts and inbound events.
  payroll_id text not null,
  -- Set where a source is a place that other feeds may read too, and whether this feed takes files away from it.
  source text,
  empties_source boolean not null,
  definition json not null,
  paused boolean not null default false,
  registered_at timestamptz not null
);
create index on feeds (payroll_id);

-- What was last seen of each file at the source.
create table source_files (
  feed text not null references feeds,
  name text not null,
  version text not null,
  seen_at timestamptz not null,
  taken_at timestamptz,
  sha256 text,
  primary key (feed, name)
);

create table extracts (
  id bigint generated always as identity primary key,
  feed text not null references feeds,
  name text not null,
  sha256 text not null,
  file_id uuid references stored_files,
  state text not null check (state in ('received', 'recorded', 'unreadable', 'duplicate')),
  received_at timestamptz not null,
  -- A hash of what it was read with, which shows when it is worth reading again.
  read_with text,
  counts json,
  findings json not null default '[]',
  headers json,
  people_file_id uuid references stored_files
);
create index on extracts (feed, sha256);

-- Each version of each pay run. The run that stands is the last that replaced it, with the amendments since.
create table pay_runs (
  id bigint generated always as identity primary key,
  feed text not null references feeds,
  key text not null,
  -- Null for changes from an HR system.
  extract_id bigint references extracts,
  amends boolean not null,
  approved boolean not null default false,
  -- Its earliest and latest dates, and the earliest end of a pay period whose check it voids.
  first_date date not null,
  last_date date not null,
  voids_from date,
  -- Whether it corrected anyone's SSN, which earlier pay then follows.
  renames boolean not null default false,
  file_id uuid not null references stored_files
);
create index on pay_runs (feed, key);
create index on pay_runs (extract_id);

create table members (
  id uuid primary key,
  feed text not null references feeds,
  ssn_hash text not null,
  employee_hash text,
  key_id text not null,
  sealed bytea not null
);
create index on members (feed, ssn_hash);
create index on members (feed, employee_hash);

create table periods (
  feed text not null references feeds,
  report text not null,
  period text not null,
  -- An open period has a workflow. These count its changes, and how many that has been signalled and has seen.
  open boolean not null default true,
  changes integer not null default 1,
  signalled integer not null default 0,
  checked integer not null default 0,
  stale boolean generated always as (changes > checked) stored,
  has_pay boolean not null default false,
  closes_at timestamptz,
  -- Whether a submission is wanted, and whether a person named this very period.
  to_file boolean not null default true,
  asked boolean not null default false,
  due date,
  missing_payday date,
  findings json not null default '[]',
  -- A hash of all that bore on this period and earlier ones when nothing was last found owed for them.
  settled_on text,
  primary key (feed, report, period)
);
create index on periods (feed) where open;

create table submissions (
  id bigint generated always as identity primary key,
  feed text not null,
  report text not null,
  period text not null,
  state text not null check (
    state in (
      'held', 'awaiting-approval', 'awaiting-upload', 'delivering', 'delivery-unknown', 'delivered',
      'accepted', 'partly-accepted', 'rejected', 'superseded', 'cancelled'
    )
  ),
  -- Loaded as already reported, and never sent by us.
  history boolean not null default false,
  hash text not null,
  records integer not null,
  findings json not null,
  reconciliation json,
  postings_file_id uuid not null references stored_files,
  -- The earliest period that it says anything about.
  first_period text not null,
  approval_reason text,
  approved_by text,
  downloaded boolean not null default false,
  created_at timestamptz not null,
  delivered_at timestamptz,
  foreign key (feed, report, period) references periods
);
create index on submissions (feed, report, period, id);
create unique index one_live_submission on submissions (feed, report, period)
  where state in ('held', 'awaiting-approval', 'awaiting-upload', 'delivering', 'delivery-unknown', 'delivered');

create table submission_files (
  submission bigint not null references submissions,
  position integer not null,
  name text not null,
  layout text not null,
  evidence text not null,
  records integer not null,
  sha256 text not null,
  file_id uuid not null references stored_files,
  -- The bytes as PGP made them, which a second encryption would not repeat.
  encrypted_file_id uuid references stored_files,
  state text not null default 'pending' check (
    state in ('pending', 'uploading', 'publishing', 'unknown', 'delivered', 'accepted', 'partly-accepted', 'rejected')
  ),
  -- Only the latest attempt may go on.
  attempt integer not null default 0,
  temporary text,
  -- The verdict files that are not about this file: there before it was sent, or already found to be of no use.
  ignored_answers json,
  rejected_lines integer[] not null default '{}',
  -- An agency's reason may name a person.
  reason_file_id uuid references stored_files,
  primary key (submission, position)
);

create table responses (
  id bigint generated always as identity primary key,
  feed text not null references feeds,
  submission bigint not null references submissions,
  name text not null,
  sha256 text not null,
  file_id uuid not null references stored_files,
  outcome text not null check (outcome in ('applied', 'repeated', 'late', 'unreadable', 'unmatched')),
  facts_file_id uuid references stored_files,
  received_at timestamptz not null
);
create index on responses (feed);

create table waivers (
  id bigint generated always as identity primary key,
  feed text not null references feeds,
  rule text not null,
  reason text not null,
  until date not null,
  by text not null
);

create table alerts (
  id bigint generated always as identity primary key,
  feed text not null references feeds,
  kind text not null,
  subject text not null,
  message text not null,
  raised_at timestamptz not null,
  -- When its cause was last met.
  seen_at timestamptz not null,
  dismissed boolean not null default false,
  cleared_at timestamptz
);
create unique index one_alert_for_each_cause on alerts (feed, kind, subject) where cleared_at is null;

create table audit (
  id bigint generated always as identity primary key,
  at timestamptz not null,
  actor text not null,
  action text not null,
  feed text,
  submission bigint,
  detail text not null
);
create index on audit (feed, id);
create index on audit (submission) where submission is not null;

create function refuse_change() returns trigger language plpgsql as $$
begin
  raise exception 'The audit trail is append-only.';
end $$;
create trigger append_only before update or delete or truncate on audit
  for each statement execute function refuse_change();

create table outbox (
  position bigint generated always as identity primary key,
  id uuid not null default gen_random_uuid(),
  feed text not null,
  type text not null,
  subject text not null,
  data json not null,
  at timestamptz not null,
  published_at timestamptz,
  needs_person boolean generated always as (
    type ~ '^(alert.raised|submission.(held|awaiting-.*|delivery-unknown|partly-accepted|rejected))$'
  ) stored
);
create index on outbox (position) where published_at is null;

-- Inbound messages that could not be used.
create table set_aside (
  id bigint generated always as identity primary key,
  topic text not null,
  partition integer not null,
  "offset" text not null,
  reason text not null,
  file_id uuid not null references stored_files,
  at timestamptz not null,
  used_at timestamptz,
  unique (topic, partition, "offset")
);

-- What is wrong with a background task that belongs to no feed, for as long as it is.
create table troubles (
  task text primary key,
  message text not null,
  since timestamptz not null
);

-- Tokens, and the cookies and sign-in links that stand for them, are stored only as hashes.
create table tokens (
  hash text primary key,
  name text not null,
  role text not null check (role in ('viewer', 'operator', 'admin')),
  -- Null for every feed.
  feeds text[],
  created_at timestamptz not null,
  revoked_at timestamptz
);
create unique index one_token_for_each_name on tokens (name) where revoked_at is null;

create table passes (
  hash text primary key,
  token text not null references tokens,
  kind text not null check (kind in ('link', 'cookie')),
  expires_at timestamptz not null
);

-- Each attempt to tell people of an event, by webhook, Slack or mail.
create table notices (
  event bigint not null references outbox,
  channel text not null,
  attempts integer not null,
  -- Null once it is sent.
  retry_at timestamptz,
  primary key (event, channel)
);
create index on outbox (at) where needs_person;
