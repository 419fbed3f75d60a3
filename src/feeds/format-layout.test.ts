import { feedOf } from '../../test/support/build';
import { connector } from '../connectors/ndpers';
import { layoutOn } from './feed';

afterEach(() => delete connector.formatLayout);

test("a connector can fit its layouts to one feed's settings, leaving other feeds alone", () => {
  connector.formatLayout = (layout, { employerType }) =>
    employerType === 'state' ? { ...layout, lineEnding: 'lf' } : layout;
  const endingFor = (settings) =>
    layoutOn(
      feedOf({ connector: 'ndpers', employer: { id: '019200', name: 'Prairie' }, settings }),
      'retirement',
      '2024-09-30',
    ).lineEnding;
  expect([endingFor({ employerType: 'state' }), endingFor({})]).toEqual(['lf', 'crlf']);
});
