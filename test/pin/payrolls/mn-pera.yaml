feed:
  connector: mn-pera
  reports: [demographic, salary-deduction]
  employer: { id: '123400', name: City of Loon Lake }
  # The two statuses are invented.
  settings: { statuses: { change: A, return: A } }
calendar: biweekly
everyone:
  {
    plan: '02',
    position: Clerk,
    position_class: FT,
    hire_date: 2025-02-17,
    eligibility_date: 2025-02-17,
    regular: 2000.00,
  }
rows:
  - {}
  - { plan: '03', overtime: 300.00, corrected: { overtime: 350.00, last_name: Birch-Lowe } }
  - { from: 1, hire_date: 2025-03-03, eligibility_date: 2025-03-03 }
  - { to: 3, once: { 3: { termination_date: 2025-04-11, termination_reason: T } } }
  - { since: { 1: { leave_start: 2025-03-14, leave_status: X }, 2: { leave_end: 2025-03-18 } } }
  - { plan: NONE, eligibility_date: '', exclusion_code: 301, regular: 100.00 }
  - { once: { 3: { retro: 90.00, earned_start: 2025-03-03, earned_end: 2025-03-16 } } }
  - { from: 4, hire_date: 2025-04-14, eligibility_date: 2025-04-14 }
