# The employer and the people in extract.csv are invented. So are the formats, codes and rates: get yours from FCERA.
id: valley-fcera
connector: fcera
employer: { id: VALLEY, name: Valley County }
settings:
  formats:
    date: MMDDYYYY
    point: implied
    sign: leading
    pad: zeros
    hours: 99V99
    name: '{last},{first} {initial}'
    pay: earnable
  memberships:
    G1: { category: general, register: GEN1 }
    S1: { category: safety, register: SAF1 }
  values: { 'yes': 'Y', 'no': 'N', biweekly: B, active: A, onLeave: L }
  earnings: { overtime: excluded }
rates:
  member:
    - { plan: G1, entryAge: [29, 30], from: 2024-07-01, basic: 3.00, col: 1.50, supp: 1.20, suppCol: 0.60 }
    - { plan: S1, entryAge: 24, from: 2024-07-01, basic: 4.50, col: 3.00, supp: 1.50, suppCol: 0.90 }
