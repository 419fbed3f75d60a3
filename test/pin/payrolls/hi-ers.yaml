feed:
  connector: hi-ers
  reports: [payroll, personnel]
  employer: { id: '10', name: Office of Harbor Surveys }
  settings:
    reportedThrough: 2025-02-15
    actionCodes: { appointment: HIRE, change: PAY, leave: LWOP, return: BACK, termination: TERM }
calendar: semimonthly
everyone:
  {
    plan: 11H1,
    hire_date: 2016-09-01,
    base_pay: 3000.00,
    fte: 100,
    pay_rate: 6000.00,
    pay_basis: monthly,
    regular: 3000.00,
  }
rows:
  - { regular: 2900.00 }
  - { plan: 11H0, hire_date: 2008-03-03, shortage_differential: 200.00, corrected: { shortage_differential: 250.00 } }
  - { hire_date: 2025-02-16, corrected: { pay_rate: 6100.00, base_pay: 3050.00, regular: 3050.00 } }
  - { from: 1, hire_date: 2025-03-01 }
  - { position: P100, since: { 2: { pay_rate: 6200.00, base_pay: 3100.00, regular: 3100.00 } } }
  - { to: 3, once: { 3: { termination_date: 2025-04-15 } } }
  - once: { 1: { regular: 0.00 } }
    since: { 1: { leave_start: 2025-03-01 }, 2: { leave_end: 2025-03-15 } }
  - { plan: 42B1, regular: 1800.00, workers_comp: 1000.00 }
  - { once: { 3: { retro: 100.00, earned_start: 2025-03-16, earned_end: 2025-03-31 } } }
  - { who: 1, from: 3, to: 3, plan: 11H0, hire_date: 2008-03-03, regular: 150.00, off_cycle: Y }
  - { from: 4, hire_date: 2025-04-16 }
