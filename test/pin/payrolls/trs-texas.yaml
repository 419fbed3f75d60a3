feed:
  connector: trs-texas
  reports: [ed, rp, er]
  employer: { id: '1234', name: Mesquite Flat ISD }
  settings: { employerType: district }
calendar: monthly
everyone:
  {
    state: TX,
    plan: TRS,
    position: '02',
    employment_type: F,
    pay_basis: annual,
    fte_hours: 40,
    hire_date: 2015-08-17,
    first_joined: 2015-08-17,
    contract_start: 2024-09-02,
    contract_end: 2025-05-31,
    days: 20,
    hours_scheduled: 40,
    regular: 4000.00,
    state_minimum: 3396.00,
  }
rows:
  - {}
  - { grant_pay: 2000.00, corrected: { regular: 4050.00, last_name: Birch-Lowe } }
  - { from: 1, hire_date: 2025-02-03, first_joined: 2025-02-03, contract_start: 2025-02-03 }
  - { from: 3, hire_date: 2025-04-01, contract_start: 2025-04-01 }
  - { to: 2, once: { 2: { termination_date: 2025-03-31, termination_reason: E, annualized_pay: 48000.00 } } }
  - {
      plan: NONE,
      employment_type: S,
      pay_basis: daily,
      fte_hours: 0,
      first_joined: '',
      days: 4,
      hours: 30,
      hours_scheduled: '',
      regular: 400.00,
      state_minimum: '',
    }
  - plan: RETIREE
    position: '04'
    pay_basis: hourly
    pay_rate: 25.00
    hours: 100
    hours_scheduled: ''
    state_minimum: ''
    regular: 2500.00
    retirement_date: 2022-05-31
    trs_care: Y
    retiree_employers: 1
    corrected: { regular: 2550.00, hours: 102 }
  - { to: 0, termination_date: 2025-01-31, termination_reason: E, annualized_pay: 48000.00 }
  - { who: 7, from: 3, hire_date: 2025-04-01, contract_start: 2025-04-01 }
  - { from: 4, hire_date: 2025-05-01, contract_start: 2025-05-01 }
