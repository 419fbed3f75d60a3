feed:
  connector: calstrs
  reports: [employment, contributions]
  employer: { id: '99002', name: Sierra Alta Unified School District }
  settings: { newFormatFrom: 2025-01-01 }
calendar: monthly
everyone:
  {
    plan: DB,
    tier: 62,
    employment_type: full-time,
    hire_date: 2016-08-15,
    pay_basis: annual,
    pay_rate: 72000.00,
    regular: 6000.00,
  }
rows:
  - { regular: 5900.00 }
  - { hire_date: 2025-01-01, enrollment_date: 2025-01-01, corrected: { regular: 5950.00 } }
  - { to: 1, once: { 1: { termination_date: 2025-02-28 } } }
  - { to: 3, once: { 3: { leave_start: 2025-04-30 } } }
