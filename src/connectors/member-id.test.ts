import { memberIdName } from './member-id';

test.each([
  [undefined, 'SSN'],
  ['sin', 'SIN'],
  ['member_number', 'member number'],
])('the member id %s is called %s', (memberId, name) => {
  expect(memberIdName({ memberId })).toBe(name);
});
