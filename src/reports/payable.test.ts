import { Reconciler } from './reconciliation';

test('a report can leave a kind of posting out of the amount to pay', () => {
  const money = { contributions: ['member'], payable: (_, kind) => kind !== 'adjustment' };
  const posting = (kind, member) => ({
    kind,
    ssn: '900100001',
    period: '2024-09',
    key: kind,
    facts: {},
    amounts: { member },
  });
  const postings = [posting('regular', 90_00), posting('adjustment', -15_00)];
  const reconciler = new Reconciler({ money, layouts: {} }, [], '2024-09');
  reconciler.add({ lines: [], paid: [], postings });
  const { payment } = reconciler.finish({ register: [], places: [] });
  expect(payment).toEqual({ regular: '90.00', adjustments: '0.00', credits: '0.00', toPay: '90.00' });
});
