feed:
  connector: fcera
  employer: { id: VALLEY, name: Valley County }
  settings:
    formats:
      { date: MMDDYYYY, point: implied, sign: leading, pad: zeros, hours: 99V99, name: '{last},{first}', pay: earnable }
    memberships: { G1: { category: general, register: GEN1 } }
    values: { 'yes': 'Y', 'no': 'N', biweekly: B, active: A, onLeave: L }
  # Invented, as the example's are.
  rates: { member: [{ plan: G1, entryAge: 30, from: 2024-07-01, basic: 3.00, col: 1.50, supp: 1.20, suppCol: 0.60 }] }
calendar: biweekly
everyone:
  { plan: G1, status: A, hire_date: 2014-06-02, entry_date: 2014-06-09, entry_age: 30, percent_time: 100, hours: 80 }
rows:
  - { regular: 2162.00 }
  - { regular: 3162.00, buyback_cont: 50.00, corrected: { regular: 3200.00 } }
  - { regular: 1162.00, from: 1, hire_date: 2025-03-03, entry_date: 2025-03-03 }
  - { who: 0, from: 3, to: 3, regular: 200.00, hours: 8, off_cycle: Y }
