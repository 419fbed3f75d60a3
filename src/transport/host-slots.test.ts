import { setImmediate } from 'node:timers/promises';
import { takeSlot } from './host-slots';

test('a feed with a low cap does not inherit the slot of one with a high cap', async () => {
  const [first, second] = [await takeSlot('host', 4), await takeSlot('host', 4)];
  let admitted = false;
  const careful = takeSlot('host', 1).then(() => (admitted = true));
  first.release();
  await setImmediate();
  expect(admitted).toBe(false);
  second.release();
  expect(await careful).toBe(true);
});
