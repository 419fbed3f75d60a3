import { signInLink } from '../console/browser';
import { createConsole, listen } from '../console/server';
import { createToken, listTokens } from '../ledger/tokens';
import { LOOPBACK } from './child-server';
import type { Stack } from './stack';

const NAME = 'local';

/** Serves the console beside the stack's worker, and gives a link that signs an admin in. */
export async function startLocalConsole(stack: Stack): Promise<string> {
  const { hub } = stack;
  const app = await createConsole(hub);
  const address = await listen(app, {
    host: LOOPBACK,
    port: Number(new URL(hub.settings.PENSIONFEED_CONSOLE_URL ?? '').port),
  });
  stack.onStop(() => app.close());
  if (!(await listTokens(hub.ledger)).some(({ name }) => name === NAME)) {
    await createToken({ ...hub.ledger, actor: 'the local stack' }, { name: NAME, role: 'admin', feeds: null });
  }
  return signInLink(hub, address, NAME);
}
