feed:
  connector: trs-nyc
  reports: [doe]
  employer: { id: DOE, name: City Schools }
  settings: { payBasis: { TRTRQ: annual, TRTSR: annual } }
calendar: monthly
raise: pay_rate
everyone:
  {
    regular: 7000.00,
    position: TRTRQ,
    substitute: N,
    pay_rate: 84000.00,
    pay_basis: annual,
    salary_start: 2024-09-01,
    salary_reason: NC,
    union: UFT,
    salary_schedule: C2,
    salary_step: 6A,
    contract_date: 2023-07-10,
  }
rows:
  - { from: 1, to: 1, salary_start: 2025-02-01, salary_reason: JC }
  - { corrected: { salary_step: 6B } }
  - { since: { 3: { pay_rate: 87000.00, salary_start: 2025-04-01, salary_reason: SC } } }
  - { position: TRTSR, substitute: Y, salary_end: 2025-06-30 }
  - { from: 4, salary_start: 2025-05-01, salary_reason: JC }
