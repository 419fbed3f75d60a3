// Feeds that are left in the middle of something, so that an upgrade meets each such thing.
import { randomUUID } from 'node:crypto';
import { underLock } from '../../src/filing/hub';
import { applyMemberUpdate, readUpdate } from '../../src/filing/members/update-member';
import { keepDeadLetter } from '../../src/ledger/dead-letters';
import { filesOf } from '../../src/ledger/submissions';
import { createToken } from '../../src/ledger/tokens';
import { pauseFeed } from '../../src/operations/apply';
import { approve, cancel, download, markSent } from '../../src/operations/decide';
import { waive } from '../../src/operations/waive';
import { loadHistory } from '../../src/operations/load';
import { resolve, resolveByResponse } from '../../src/operations/resolve';
import { startRun } from '../../src/operations/run';
import { once, op } from '../support/hub';
import { eventually } from '../support/machine';
import { apply, asFiles, idle, latestOf, run, seeThrough, sftpOn } from './ledger';

/** Does what the consumer does with an HR system's event. */
export async function changeMember({ hub }, feed, fields) {
  const event = { id: randomUUID(), time: hub.ledger.now().toISOString(), data: { feed, fields } };
  await underLock(hub, feed, 'HR', (tx, current) =>
    applyMemberUpdate(tx, current, readUpdate(current, event, tx.now())),
  );
  await hub.wake(feed);
}

const edited = ({ name, text }, from, to) => ({ name: `edited-${name}`, text: text.replace(from, to) });

/** Each leaves one feed, and may give the extracts that carry it on after the upgrade. */
function scenes(rig, payrolls) {
  const { hub } = rig;
  const extractOf = (payroll, night) => payrolls[payroll].nights[night].extracts.at(-1);
  const [march, april] = [2, 3].map((night) => extractOf('ndpers', night));
  const mended = [edited(april, '4250.00', '4260.00')];
  let employers = 0;

  async function start(id, settings = {}, extracts = [april], payroll = 'ndpers') {
    const { feed, files } = payrolls[payroll];
    const own = payroll === 'ndpers' && {
      reports: ['retirement'],
      employer: { id: `0193${++employers + 10}`, name: id },
    };
    await apply(rig, id, { ...feed, ...own, ...settings }, files);
    if (extracts.length > 0) await run(rig, id, extracts);
    return (await latestOf(rig, id))?.id;
  }
  async function sent(id) {
    const submission = await start(id);
    await markSent(hub, submission);
    return submission;
  }
  async function approvedWhilePaused(id, submission) {
    await pauseFeed(hub, id, true);
    await approve(hub, submission);
  }
  const otherEmployer = (payroll, id) => ({ employer: { ...payrolls[payroll].feed.employer, id } });

  return {
    held: async (id) => (await start(id, {}, [edited(april, 'MN20', 'XXXX')]), [april]),
    'held-as-draft': async (id) => {
      const destination = { portal: { url: 'https://agency.example.org' } };
      await start(id, { ...otherEmployer('nc-orbit', '12346'), destination }, [extractOf('nc-orbit', 3)], 'nc-orbit');
    },
    'awaiting-approval': async (id) => void (await start(id, { approval: 'always' })),
    approved: async (id) => void (await approve(hub, await start(id, { approval: 'always' }))),
    'approved-and-paused': async (id) => approvedWhilePaused(id, await start(id, { approval: 'always' })),
    // Its files carry the day on which they were made.
    'approved-with-stamp': async (id) => {
      const settings = { ...otherEmployer('wv-cprb', 'T00124'), reports: ['trs'], approval: 'always' };
      await approvedWhilePaused(id, await start(id, settings, [extractOf('wv-cprb', 3)], 'wv-cprb'));
    },
    'approved-with-task': async (id) => {
      await start(id, { reports: ['service-purchase'], approval: 'adjustments' }, [march]);
      await seeThrough(rig, id);
      await run(
        rig,
        id,
        [march, april].map((extract) => edited(extract, ',250.00', ',260.00')),
      );
      await approvedWhilePaused(id, (await latestOf(rig, id)).id);
    },
    'partial-resend': async (id) => {
      await start(id);
      await seeThrough(rig, id);
      await run(rig, id, [edited(april, /(?<=\n.*\n.*\n)[^]*/, '')]);
    },
    'awaiting-upload': async (id) => void (await start(id)),
    downloaded: async (id) => void (await download(hub, await start(id))),
    delivering: async (id) => {
      rig.intercepts.set(`destination ${id}`, () => 'deny');
      await start(id, { destination: { sftp: sftpOn(rig.plain, id) } }, []);
      await startRun(hub, id, { extracts: asFiles([april]) });
      await eventually(async () => (await latestOf(rig, id))?.state === 'delivering');
      await idle(rig, id);
      await pauseFeed(hub, id, true);
      rig.intercepts.delete(`destination ${id}`);
    },
    'delivery-unknown': async (id) => {
      rig.intercepts.set(`destination ${id}`, once(op('RENAME'), 'lose-answer'));
      await start(id, { destination: { sftp: sftpOn(rig.agency, id) } });
    },
    delivered: async (id) => void (await sent(id)),
    rejected: async (id) => (await resolve(hub, await sent(id), { verdict: 'rejected', reason: 'Wages' }), mended),
    'partly-accepted': async (id) => {
      const submission = await sent(id);
      const [{ name: file }] = await filesOf(hub.ledger, submission);
      await resolve(hub, submission, { verdict: 'rejected', reason: 'Wages', file, lines: [2] });
      await resolve(hub, submission, { verdict: 'accepted' });
      return mended;
    },
    cancelled: async (id) => (await cancel(hub, await start(id), { reason: 'Not yet' }), mended),
    waived: async (id) => {
      const cells = ['member_pretax', '9.99'];
      const rows = april.text.trimEnd().split('\n');
      const withheld = { ...april, text: rows.map((row, at) => `${row},${cells[at] ?? ''}\n`).join('') };
      await start(id, {}, [withheld]);
      await waive(hub, id, { rule: 'NDPERS-025', reason: 'To be made up in May', until: '2025-06-30' });
    },
    'still-open': async (id) => {
      await start(id, {}, []);
      await run(rig, id, [...payrolls.ndpers.next.extracts.slice(-1), { name: 'notes.csv', text: 'a,b\n1,2\n' }], {
        pullOnly: true,
      });
      return [];
    },
    loaded: async (id) => {
      await start(id, otherEmployer('trs-texas', '1235'), [], 'trs-texas');
      const history = [0, 1].map((night) => extractOf('trs-texas', night));
      expect((await loadHistory(hub, id, asFiles(history))).periods).toHaveLength(5);
      return [extractOf('trs-texas', 2)];
    },
    'with-response': async (id) => {
      const settings = { ...otherEmployer('nhrs', '9997'), reports: ['tier-lookup'] };
      const submission = await start(id, settings, [extractOf('nhrs', 3)], 'nhrs');
      await markSent(hub, submission);
      await resolveByResponse(hub, submission, { name: 'tiers.csv', bytes: Buffer.from('900600001,C\n900600002,B\n') });
    },
    'hr-change-waiting': async (id) => {
      const settings = { ...otherEmployer('trs-texas', '1236'), reports: ['ed'], schedule: { batchSeconds: 86_400 } };
      await start(id, settings, [extractOf('trs-texas', 1)], 'trs-texas');
      await seeThrough(rig, id);
      await changeMember(rig, id, { employee_id: '10001', last_name: 'Alder-Lowe' });
      await pauseFeed(hub, id, true);
      return [];
    },
  };
}

/** Leaves the feeds, and gives the extracts that carry some of them on. */
export async function leaveOpenStates(rig, payrolls, on) {
  const nights = [];
  for (const [name, scene] of Object.entries(
    scenes(rig, Object.fromEntries(payrolls.map((each) => [each.id, each]))),
  )) {
    const feed = `left-${name}`;
    const extracts = await scene(feed);
    await idle(rig, feed);
    if (extracts) nights.push({ feed, on, extracts });
  }
  const { ledger } = rig.hub;
  const position = { topic: 'pensionfeed.inbound', partition: 0, offset: '7' };
  await ledger.transaction((tx) => keepDeadLetter(tx, position, Buffer.from('{'), 'The message is not JSON in UTF-8.'));
  const token = await createToken(
    { ...ledger, actor: 'Pat' },
    { name: 'clerk', role: 'operator', feeds: ['left-held'] },
  );
  return { nights, token };
}
