import { createHmac } from 'node:crypto';
import { once as onceEvent } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { chromium } from 'playwright-core';
import { SMTPServer } from 'smtp-server';
import { signInLink } from '../../src/console/browser';
import { operations } from '../../src/console/operations';
import { createConsole, listen } from '../../src/console/server';
import { extractsOf } from '../../src/ledger/extracts';
import { createPass, createToken, revokeToken } from '../../src/ledger/tokens';
import { retireFeed } from '../../src/operations/feed-life';
import { freePort } from '../../src/sandbox/child-server';
import { onPath } from '../../src/sandbox/downloads';
import { CORRECTED, OCTOBER, SEPTEMBER, SEPTEMBER_FILE, SEPTEMBER_FILES } from '../support/acceptance';
import { fileOf, monthOf, wagesAt } from '../support/district';
import { startRig, useRig } from '../support/hub';
import { BIN, describeIf, eventually, launch, whenDone } from '../support/machine';

const rig = useRig();
let app, base;
const secrets = {};

const makeToken = async (name, role, feeds = null) =>
  (secrets[name] = await createToken({ ...rig.hub.ledger, actor: 'test' }, { name, role, feeds }));

beforeAll(async () => {
  app = await createConsole(rig.hub);
  base = await listen(app, { host: '127.0.0.1', port: 0 });
  whenDone(() => app.close());
  for (const role of ['viewer', 'operator', 'admin']) await makeToken(role, role);
});

const api = (name, method, path, payload) =>
  app.inject({
    method,
    url: `/api/v1${path}`,
    payload,
    headers: name ? { authorization: `Bearer ${secrets[name] ?? name}` } : {},
  });

/** As a browser that is signed in asks, with its own CSRF token unless told otherwise. */
async function browse(name, method, url, fields = {}, headers = {}) {
  const cookie = name ? `pensionfeed=${await createPass(rig.hub.ledger, name, 'cookie')}` : '';
  const csrf =
    /name="csrf" value="([^"]+)"/.exec((await app.inject({ url: '/audit', headers: { cookie } })).body)?.[1] ?? '';
  const form = method === 'POST' && { payload: new URLSearchParams({ csrf, ...fields }).toString() };
  return app.inject({
    method,
    url,
    ...form,
    headers: { cookie, ...(form && { 'content-type': 'application/x-www-form-urlencoded' }), ...headers },
  });
}

describe('every route', () => {
  let feed, other, fill;
  beforeAll(async () => {
    [feed, other] = [await rig.feed({ to: 'portal', employer: { id: '019200', name: 'Secretive' } }), await rig.feed()];
    feed.drop('september.csv', SEPTEMBER);
    await feed.run();
    await makeToken('outsider', 'admin', [other.id]);
    const values = {
      feed: feed.id,
      submission: (await feed.latest()).id,
      alert: (await feed.alert('overdue')).id,
      extract: (await extractsOf(rig.hub.ledger, feed.id))[0].id,
      file: SEPTEMBER_FILE,
      line: 2,
      name: 'viewer',
    };
    fill = (path) => path.replace(/:(\w+)/g, (_, name) => values[name]);
  });

  test('but health and signing in is refused with no token, a wrong one or a revoked one', async () => {
    await makeToken('gone', 'admin');
    await revokeToken({ ...rig.hub.ledger, actor: 'test' }, 'gone');
    const routes = [...app.printRoutes({ commonPrefix: false }).matchAll(/^(.*?)[├└]── (\S+) \((GET|POST)/gm)];
    const above = [];
    const open = [];
    for (const [, indent, part, method] of routes) {
      above.length = indent.length / 4;
      above.push(part);
      const url = fill(above.join(''));
      for (const authorization of ['', 'Bearer pf_wrong', `Bearer ${secrets.gone}`]) {
        if ((await app.inject({ method, url, headers: { authorization } })).statusCode !== 401) open.push(url);
      }
    }
    expect([routes.length > Object.keys(operations).length, [...new Set(open)].sort()]).toEqual([
      true,
      ['/healthz', '/readyz', '/sign-in'],
    ]);
  });

  test.each(Object.entries(operations))(
    "refuses a lower role and another feed's token: %s",
    async (name, { method, path, role, everyFeed }) => {
      const before = (await feed.audit()).length;
      const pagePath = name === 'status' ? '/' : fill(path);
      for (const ask of [
        (who) => api(who, method, fill(path)),
        ...(everyFeed ? [] : [(who) => browse(who, method, pagePath)]),
      ]) {
        const lower = { operator: 'viewer', admin: 'operator' }[role];
        if (lower) expect((await ask(lower)).statusCode).toBe(403);
        const { statusCode, body } = await ask('outsider');
        expect([statusCode, body.includes(feed.id) || body.includes('Secretive')]).toEqual([
          everyFeed ? 403 : path.includes(':') ? 404 : 200,
          false,
        ]);
      }
      expect((await feed.audit()).length).toBe(before);
    },
  );

  test('that changes something refuses a form with no CSRF token, or from another site', async () => {
    for (const { path } of Object.values(operations).filter(
      ({ method, everyFeed }) => method === 'POST' && !everyFeed,
    )) {
      expect((await browse('admin', 'POST', fill(path), { csrf: 'stolen' })).statusCode).toBe(403);
      expect((await browse('admin', 'POST', fill(path), {}, { 'sec-fetch-site': 'cross-site' })).statusCode).toBe(403);
    }
    const { headers } = await browse('viewer', 'GET', '/');
    expect(headers['content-security-policy']).toMatch(
      /^default-src 'none'; style-src 'sha256-[^']+'; form-action 'self'/,
    );
  });

  test('that reads answers as its schema says, and masks SSNs; revealing and downloading are audited', async () => {
    for (const { path, output } of Object.values(operations).filter(({ method }) => method === 'GET')) {
      const response = await api('admin', 'GET', fill(path));
      expect([
        path,
        response.statusCode,
        /012-?34-?500/.test(response.body),
        output?.safeParse(response.json()).error,
      ]).toEqual([path, 200, false, undefined]);
    }
    expect((await api('operator', 'POST', fill(operations.reveal.path))).json().records[1].fields.SSN).toBe(
      '012345001',
    );
    expect((await api('operator', 'POST', fill(operations.download.path))).body).toBe(SEPTEMBER_FILES[SEPTEMBER_FILE]);
    expect((await feed.audit()).slice(-2).map(({ actor, action }) => `${actor} ${action}`)).toEqual([
      'operator revealed',
      'operator downloaded',
    ]);
    expect((await api('operator', 'POST', fill(operations.approve.path))).statusCode).toBe(409);
    expect((await api('operator', 'POST', fill(operations.resolve.path), { verdict: 'fine' })).statusCode).toBe(400);
    expect(Object.keys((await api('viewer', 'GET', '/openapi.json')).json().paths)).toContain(
      '/api/v1/submissions/{submission}/approve',
    );
  });
});

test('tokens are stored only as hashes, and a sign-in link works once', async () => {
  const { secret } = (await rig.cli('tokens', 'create', 'Kim', '--role', 'operator', '--json')).json;
  const url = (await rig.cli('tokens', 'link', 'Kim', '--json')).json.link.replace(/^.*\/sign/, '/sign');
  const [first, second] = [await app.inject(url), await app.inject(url)];
  expect([first.statusCode, first.headers['set-cookie'], second.statusCode]).toEqual([
    303,
    expect.stringMatching(/HttpOnly; SameSite=Lax/),
    401,
  ]);
  const stored = JSON.stringify(
    await rig.hub.ledger.query('select tokens::text as a, passes::text as b from tokens, passes'),
  );
  expect([secret, /pf_[\w-]+/.exec(first.headers['set-cookie'])[0]].filter((each) => stored.includes(each))).toEqual(
    [],
  );
  expect(readFileSync(rig.logFile, 'utf8')).not.toContain('pf_');
});

test('a downloaded submission is cancelled only with its box ticked', async () => {
  const feed = await rig.feed({ to: 'portal' });
  feed.drop('september.csv', SEPTEMBER);
  await feed.run();
  const path = `/submissions/${(await feed.latest()).id}`;
  await api('operator', 'POST', `${path}/files/${SEPTEMBER_FILE}/download`);
  expect((await browse('operator', 'GET', path)).body).toMatch(/name="notUploaded" type="checkbox"/);
  expect((await api('operator', 'POST', `${path}/cancel`, {})).body).toMatch(/were downloaded/);
  await browse('operator', 'POST', `${path}/cancel`, { notUploaded: 'on' });
  expect(await feed.states()).toEqual(['cancelled']);
});

test('whatever takes a feed says when there is no such feed', async () => {
  for (const command of [
    ...['status', 'show', 'audit', 'run', 'pause', 'resume', 'events --feed', 'events --follow --feed'],
    ...['events republish --feed', 'tokens create Lee --feed'],
  ]) {
    const { status, stderr } = await rig.cli(...command.split(' '), 'nope');
    expect([command, status, stderr]).toEqual([command, 2, expect.stringMatching(/no feed.*nope/)]);
  }
  expect((await api('viewer', 'GET', '/audit?feed=nope')).body).toMatch(/no feed.*nope/);
  const token = { name: 'Lee', role: 'viewer', feeds: ['nope'] };
  expect((await api('admin', 'POST', '/tokens', token)).body).toMatch(/no feed.*nope/);
});

test('no cell of the audit export can run as a formula', async () => {
  const feed = await rig.feed();
  await rig.cli('waive', feed.id, 'FEED-002', '--reason', 'a,"b"\n=2+2', '--until', '2999-01-01', '--by', '=1+1');
  const rows = parse((await api('viewer', 'GET', `/audit.csv?feed=${feed.id}`)).body, { bom: true });
  expect(rows.at(-1).slice(1)).toEqual([
    "'=1+1",
    'waived',
    feed.id,
    '',
    'Waived FEED-002 until 2999-01-01: a,"b"\n=2+2',
  ]);
});

test('the board pages through 2,000 feeds, with what needs a person first', async () => {
  const { ledger } = rig.hub;
  await ledger.query(`insert into feeds (id, connector, employer, payroll_id, empties_source, definition, registered_at)
    select 'many-' || n, 'rsa', 'Many ' || n, 'x', false, '{}', now() from generate_series(1, 2000) n`);
  await ledger.query(
    `insert into periods (feed, report, period, due, checked) select id, 'contribution', '2024-09', '2024-10-08', 1 from feeds where id like 'many-%'`,
  );
  await ledger.query(
    `insert into alerts (feed, kind, subject, report, period, message, raised_at, seen_at)
     values ('many-1999', 'overdue', 'contribution 2024-09', 'contribution', '2024-09', '', now(), now())`,
  );
  const board = async (query) => (await api('viewer', 'GET', `/status?connector=rsa&${query}`)).json();
  const [first, last, found] = [await board(''), await board('page=40'), await board('search=MANY 123')];
  expect([first.total, first.reports.length, first.reports[0].feed, last.reports.length, found.total]).toEqual([
    2000,
    50,
    'many-1999',
    50,
    11,
  ]);
  await ledger.query("update periods set open = false where feed like 'many-%'");
});

const CHROMIUM = process.env.CHROMIUM ?? onPath('chromium');

describeIf(CHROMIUM, 'Chromium (on Debian: apt-get install chromium)')('in a browser', () => {
  let page;
  const problems = [];
  beforeAll(async () => {
    const browser = await chromium.launch({
      executablePath: CHROMIUM,
      args: ['--disable-background-networking', '--disable-quic'],
    });
    whenDone(() => browser.close());
    page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    page.on('console', (message) => /Content Security/i.test(message.text()) && problems.push(message.text()));
    page.on('dialog', (dialog) => problems.push(dialog.message()) && dialog.dismiss());
    page.on('request', (request) => request.url().startsWith(base) || problems.push(request.url()));
    await page.goto(await signInLink(rig.hub, base, 'operator'));
  });

  /** Tabs to a link or button, and presses Enter. */
  async function press(text) {
    const isFocused = () =>
      page.evaluate(
        (wanted) =>
          globalThis.document.activeElement.matches('a, button') &&
          globalThis.document.activeElement.textContent.includes(wanted),
        text,
      );
    for (let tabs = 0; !(await isFocused()); tabs++) {
      expect([text, tabs < 100]).toEqual([text, true]);
      await page.keyboard.press('Tab');
    }
    const done = page.waitForEvent(text.startsWith('Download') ? 'download' : 'load');
    await page.keyboard.press('Enter');
    return done;
  }
  const text = () => page.locator('main').innerText();
  const reaches = (state) =>
    eventually(async () => (await page.locator('h1').innerText()).endsWith(state) || void (await page.reload()));

  /** No page may be wider than a phone. SCREENSHOTS names a folder to save each in. */
  async function look(name) {
    for (const width of [390, 1280]) {
      await page.setViewportSize({ width, height: 800 });
      expect([name, await page.evaluate(() => globalThis.document.documentElement.scrollWidth)]).toEqual([name, width]);
      if (!process.env.SCREENSHOTS) continue;
      mkdirSync(process.env.SCREENSHOTS, { recursive: true });
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${width}.png`), fullPage: true });
    }
  }

  test('by keyboard: find a held report, correct it, approve, download, mark as sent and record acceptance', async () => {
    const feed = await rig.feed({
      to: 'portal',
      approval: 'always',
      employer: { id: '019200', name: 'Larkspur Park District' },
    });
    feed.drop('september.csv', SEPTEMBER.replace('1200.00', '12O0.00'));
    await feed.run();
    await page.goto(base);
    await page.getByLabel('Employer or feed').fill('larkspur');
    await press('Show');
    await look('board');
    await press('September 2024');
    expect(await text()).toMatch(/held[^]*EXTRACT-001[^]*september\.csv, row 4[^]*letter O[^]*Write it as a number/);
    await look('held');

    await page
      .getByLabel('The corrected extract')
      .setInputFiles({ name: 'fixed.csv', mimeType: 'text/csv', buffer: Buffer.from(SEPTEMBER) });
    await press('Upload');
    await reaches('awaiting approval');
    await press('Approve');
    await reaches('awaiting upload');
    await look('upload');
    const download = await press(`Download ${SEPTEMBER_FILE}`);
    expect({ [download.suggestedFilename()]: readFileSync(await download.path(), 'utf8') }).toEqual(SEPTEMBER_FILES);
    await press('Mark as sent');
    await press('Record acceptance');
    await reaches('accepted');
    expect([await feed.states(), problems]).toEqual([['superseded', 'accepted'], []]);
  });

  test('by keyboard: load old months, settle a repeat, waive for one member, withdraw, and keep what was filed', async () => {
    const earnings = (stipend) => ({ settings: { earnings: { stipend } } });
    const feed = await rig.feed({ filesFrom: '2024-09', ...earnings('eligible') });
    const month = (period, cells) => monthOf(period, { ...cells, 1: { stipend: '100.00' } });
    async function open(name, rows) {
      await feed.run({ extracts: [fileOf(name, rows)] });
      await page.goto(`${base}/submissions/${(await feed.latest()).id}`);
    }
    await retireFeed(rig.hub, feed.id, '2024-10');
    await open('august.csv', month('2024-08'));
    await press('load all through August 2024');
    await reaches('accepted');

    await open('september.csv', month('2024-09'));
    await open('mended.csv', month('2024-09', { all: { pay_date: '2024-09-27' }, 2: { regular: '2050.00' } }));
    await look('repeat');
    await press('The one that came last stands');
    await feed.idle();
    expect(wagesAt(feed)).toEqual({ '2024-09': [1100, 2050, 3000] });

    await open('october.csv', month('2024-10', { 2: { member_pretax: '1.00' }, 3: { member_pretax: '1.00' } }));
    await page.getByText('Waive NDPERS-025').click();
    await page.locator('details[open]').getByLabel('Reason').fill('Agreed');
    await look('waiver');
    await press('Waive');
    await feed.idle();
    const errors = (await feed.latest()).findings.filter(({ severity }) => severity === 'error');
    expect(new Set(errors.map(({ row }) => row))).toEqual(new Set([4]));

    await feed.apply(earnings('excluded'));
    await page.goto(`${base}/feeds/${feed.id}`);
    await page.locator('summary', { hasText: 'Withdraw' }).first().click();
    await page.locator('details[open]').getByLabel('Reason').fill('A trial run');
    await look('differences');
    await press('Withdraw extract');
    expect(await text()).toMatch(
      /would now differ[^]*settings\.earnings\.stipend[^]*E1[^]*-100\.00[^]*A trial run[^]*withdrawn/,
    );
    await page.locator('.todo > form').getByLabel('Reason').fill('Agreed with the agency');
    await press('Keep what was filed');
    expect([await text(), wagesAt(feed), problems]).toEqual([
      expect.not.stringContaining('would now differ'),
      { '2024-09': [1100, 2050, 3000] },
      [],
    ]);
  });

  test('text from an extract stays text on every page, and a line opens its explanation', async () => {
    const NAME = '<script>alert(1)</script>';
    const feed = await rig.feed({
      employer: { id: '019200', name: '<b>Sedge</b> County' },
      schedule: { pull: '0 4 * * *' },
    });
    feed.drop('september.csv', SEPTEMBER.replace('Berg', NAME));
    await feed.run();
    feed.drop('<img src=x onerror=alert(2)>.csv', CORRECTED.replace('Berg', NAME));
    feed.drop('october.csv', OCTOBER.replace('Berg', NAME));
    await feed.run();

    const visit = async (name, wanted) => {
      expect([await text(), await page.locator('script, img, main b').count()]).toEqual([
        expect.stringContaining(wanted),
        0,
      ]);
      await look(name);
    };
    await page.goto(`${base}/feeds/${feed.id}`);
    await visit('feed', '<img src=x');
    expect(await page.locator('svg rect').count()).toBe(4);
    await press('October 2024');
    await visit('accepted', '<b>Sedge</b>');
    await press('_negative.txt');
    await visit('file', NAME);
    await press('Reveal SSNs');
    expect(await text()).toContain('012345001');
    await page.getByLabel('Explain line 2').click();
    await visit('explain', '<img src=x onerror=alert(2)>.csv row 2');
    await press('Audit trail');
    await visit('audit', '<img src=x');
    await press('Sign out');
    await page.goto(base);
    await visit('sign-in', 'Sign in');
    expect(problems).toEqual([]);
  });
});

test('notices go by signed webhook, to Slack and by mail: retried, and once for each cause', async () => {
  const [hooks, slack, mails] = [[], [], []];
  let refusals = 2;
  const web = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    const refuses = request.url === '/hook' && refusals-- > 0;
    if (!refuses) (request.url === '/hook' ? hooks : slack).push({ headers: request.headers, body });
    response.writeHead(refuses ? 503 : 200).end();
  }).listen(0, '127.0.0.1');
  const onData = (stream, _, done) =>
    stream.toArray().then((chunks) => done(void mails.push(Buffer.concat(chunks).toString())));
  const smtp = new SMTPServer({ authOptional: true, hideSTARTTLS: true, disableReverseLookup: true, onData }).listen(
    0,
    '127.0.0.1',
  );
  await Promise.all([onceEvent(web, 'listening'), onceEvent(smtp, 'listening')]);
  whenDone(() => [web, smtp].forEach((server) => server.close()));

  const url = `http://127.0.0.1:${web.address().port}`;
  const own = await startRig({
    env: {
      ...{
        PENSIONFEED_WEBHOOK_URL: `${url}/hook`,
        PENSIONFEED_WEBHOOK_SECRET: 'sesame',
        PENSIONFEED_SLACK_URL: `${url}/slack`,
      },
      ...{
        PENSIONFEED_SMTP_URL: `smtp://127.0.0.1:${smtp.address().port}`,
        PENSIONFEED_MAIL_FROM: 'hub@example.org',
        PENSIONFEED_MAIL_TO: 'ops@example.org',
      },
    },
  });
  const feed = await own.feed();
  feed.drop('september.csv', SEPTEMBER.replace('MN20', 'XXXX'));
  feed.drop('<!channel>.csv', '"');
  for (let night = 0; night < 3; night++) await feed.pull();
  await eventually(() => [hooks, slack, mails].every(({ length }) => length >= 3));
  await own.worker.stop();

  const causes = hooks.map(({ body }) => JSON.parse(body).data).map(({ kind, state }) => kind ?? state);
  expect([causes.sort(), slack.length, mails.length]).toEqual([['extract-unreadable', 'held', 'overdue'], 3, 3]);
  for (const { headers, body } of hooks) {
    const signature = createHmac('sha256', 'sesame')
      .update(`${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`)
      .digest('base64');
    expect(headers['webhook-signature']).toBe(`v1,${signature}`);
  }
  expect(slack[0].body).toContain('&lt;!channel&gt;.csv');
  expect(mails.join()).toContain(`Subject: [pensionfeed] ${feed.id}: held`);
});

test('the worker and the console serve health and metrics, log JSON, and stop gracefully', async () => {
  for (const command of ['worker', 'console']) {
    const port = await freePort();
    const { child, ended } = launch(process.execPath, [BIN, command, '--port', String(port)], { env: rig.env });
    const get = (path, headers) => fetch(`http://127.0.0.1:${port}${path}`, { headers });
    expect(await eventually(async () => (await get('/readyz')).json())).toEqual({ postgres: true, temporal: true });
    expect((await get('/metrics')).status).toBe(401);
    expect(await (await get('/metrics', { authorization: `Bearer ${secrets.viewer}` })).text()).toMatch(
      /^pensionfeed_open_reports\{state="awaiting-upload"\} 1$/m,
    );
    child.kill('SIGTERM');
    const { status, stderr } = await ended;
    expect([
      status,
      stderr
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).level),
    ]).toEqual([0, expect.arrayContaining(['info'])]);
  }
});
