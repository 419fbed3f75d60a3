feed:
  connector: trs-nyc
  reports: [cuny]
  employer: { id: CUNY, name: City University }
calendar: biweekly
raise: pay_rate
everyone:
  {
    regular: 3164.38,
    position: TITLE1,
    pay_rate: 82500.00,
    pay_basis: annual,
    salary_start: 2024-08-28,
    salary_reason: SC,
    union: PSC,
    salary_step: '05',
    contract_date: 2023-01-15,
    job_sequence: 1,
    work_location: LOC001,
  }
rows:
  - { from: 1, to: 1, salary_start: 2025-03-03, salary_reason: JC }
  - { corrected: { salary_step: '06' } }
  - { since: { 3: { pay_rate: 84000.00, salary_start: 2025-03-31 } } }
  - { who: 1, job_sequence: 2, position: TITLE2, pay_rate: 87.50, pay_basis: hourly, regular: 350.00 }
  - { from: 4, salary_start: 2025-04-14, salary_reason: JC }
