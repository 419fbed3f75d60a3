-- A submission's id is the feed's clock: what has "after_submission" below it was known when it was built.

-- How many chunks a file should have, so that a lost one shows. Earlier files are taken as whole, unless something says otherwise.
alter table stored_files add column chunks integer not null default 0;
update stored_files set chunks = stored.chunks
from (select file_id, max(position) + 1 as chunks from stored_chunks group by file_id) stored where file_id = id;
update stored_files set chunks = 1 where chunks = 0 and id in (
  select file_id from pay_runs union select people_file_id from extracts union select facts_file_id from responses
);
update stored_files set chunks = greatest(chunks, (records + 1999) / 2000)
from submissions where postings_file_id = stored_files.id;

alter table pay_runs
  add column after_submission bigint not null default 0,
  -- It looks partial, or undoes later pay.
  add column in_doubt boolean not null default false;
update pay_runs set after_submission = coalesce((
  select max(submissions.id) from submissions, stored_files
  where submissions.feed = pay_runs.feed and stored_files.id = pay_runs.file_id and created_at < stored_at
), 0);

alter table extracts add column withdrawn_after bigint, add column withdrawn_reason text;

alter table feeds add column retired_after text;

-- It ended with nothing to send, and that is worth showing.
alter table periods add column nil boolean not null default false;

-- "member" is a keyed hash, and "about" says whose in words.
alter table waivers add column member text, add column about text, add column period text;

-- A feed can be renamed.
do $$
declare
  key record;
begin
  for key in
    select conrelid::regclass as owner, conname, pg_get_constraintdef(oid) as definition from pg_constraint
    where contype = 'f' and confrelid in ('feeds'::regclass, 'periods'::regclass)
  loop
    execute format(
      'alter table %s drop constraint %I, add constraint %I %s on update cascade',
      key.owner, key.conname, key.conname, key.definition
    );
  end loop;
end $$;

-- The audit trail and past events keep the name that they were written under.
create table former_names (
  name text primary key,
  feed text not null references feeds on update cascade
);

-- Each definition that may have given other records than today's does.
create table earlier_definitions (
  id bigint generated always as identity primary key,
  feed text not null references feeds on update cascade,
  definition json not null,
  after_submission bigint not null
);
create index on earlier_definitions (feed);

-- How a filed period would now differ, for a cause other than new pay, and what a person said of that.
create table differences (
  id bigint generated always as identity primary key,
  feed text not null references feeds on update cascade,
  report text not null,
  period text not null,
  state text not null check (state in ('waiting', 'send', 'keep', 'ended')),
  hash text not null,
  -- A hash of the feed's settings and rates when it was found.
  rules text not null,
  file_id uuid not null references stored_files
);
create index on differences (feed, report);

-- A person's word on pay that came twice. It lasts while the extract whose check stands does.
create table settlements (
  id bigint generated always as identity primary key,
  feed text not null references feeds on update cascade,
  -- Null where both stand.
  standing_extract bigint references extracts,
  after_submission bigint not null,
  file_id uuid not null references stored_files
);
create index on settlements (feed);
