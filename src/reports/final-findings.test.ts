import { feedOf } from '../../test/support/build';
import { finalFindings, saidOnce } from './final-findings';

const once = (row, severity) => ({
  once: true,
  finding: { rule: 'X-001', severity, row, message: 'No rate.', fix: 'Add it.' },
});

test('what is said once is said at its first row, and a warning does not silence the same words as an error', () => {
  const raised = [once(5, 'error'), once(3, 'warning'), once(2, 'warning'), once(4, 'error')];
  expect(saidOnce(raised).map(({ finding }) => [finding.row, finding.severity])).toEqual([
    [2, 'warning'],
    [4, 'error'],
  ]);
});

describe('a draft file', () => {
  const portal = { url: 'https://agency.example.org' };
  const waive = [{ rule: 'OWN-001', reason: 'In a hurry', until: '2999-01-01' }];
  function severities(stage, destination, raised = []) {
    const feed = feedOf({ connector: 'rsa', employer: { id: 'PINE', name: 'Pinecrest' }, destination, waive });
    const input = { feed, report: { ruleFor: { draft: 'OWN-001' } }, period: '2024-09', today: '2024-10-01', stage };
    return finalFindings(input, raised, [{ layout: 'enrollment', evidence: 'draft' }]).map(({ severity }) => severity);
  }

  test.each([
    ['only warns in build', undefined, { portal }, 'warning'],
    ['only warns for a sandbox', 'sending', { portal, sandbox: true }, 'warning'],
    ['is an error for an agency, waived or not', 'sending', { portal }, 'error'],
    ['is one while its period is still open', 'open', { portal }, 'error'],
  ])('%s', (_, stage, destination, severity) => expect(severities(stage, destination)).toEqual([severity]));

  test("is known by its evidence, and not by another finding's words", () => {
    const finding = { rule: 'OWN-001', severity: 'warning', message: 'The contract is a draft.', fix: 'Sign it.' };
    expect(severities('sending', { portal }, [{ finding }])).toEqual(['warning', 'error']);
  });
});
