/** The tier of someone who is reported without being a member, as a working retiree is. It is ours, and is never sent. */
export const NOT_A_MEMBER = 'NONE';

/** Stands for an ID or instance that NYSLRS has yet to assign. */
export const NEW = 'NEW';

export const CODES = {
  plan: { ERS: "Employees' Retirement System", PFRS: 'Police and Fire Retirement System' },
  tier: {
    ...Object.fromEntries(['1', '2', '3', '4', '5', '6'].map((tier) => [tier, `Tier ${tier}`])),
    [NOT_A_MEMBER]: 'Not a member, or a working retiree',
  },
  employmentType: { regular: 'Sent as R', permanent: 'Sent as R', temporary: 'Sent as T' },
  retiredFrom: {
    NYSERS: "New York State and Local Employees' Retirement System",
    NYSPFRS: 'New York State and Local Police and Fire Retirement System',
    NYSTRS: "New York State Teachers' Retirement System",
    NYCERS: "New York City Employees' Retirement System",
    NYCTRS: "New York City Teachers' Retirement System",
    NYCPPF: 'New York City Police Pension Fund',
    NYCFPF: 'New York City Fire Department Pension Fund',
    NYCBDED: 'New York City Board of Education Retirement System',
  },
};
