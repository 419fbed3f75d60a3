feed:
  connector: rsa
  reports: [enrollment, contribution]
  employer: { id: PINE, name: Pinecrest City Schools }
  settings: { system: trs }
calendar: monthly
everyone:
  {
    plan: 011CONT,
    tier: '01',
    position_status: '01',
    hire_date: 2009-08-03,
    pay_rate: 60000.00,
    pay_basis: annual,
    regular: 5000.00,
  }
rows:
  - { rsa1_pretax: 100.00 }
  - {
      plan: 015CONT,
      tier: '02',
      hire_date: 2019-07-01,
      overtime: 243.75,
      corrected: { overtime: 200.00, last_name: Birch-Lowe },
    }
  - { tier: '02', from: 1, hire_date: 2025-02-01 }
  - { plan: 016NONP, tier: '02', position_status: '08', hire_date: 2023-08-07, pay_rate: 9600.00, regular: 800.00 }
  - { to: 3, once: { 3: { termination_date: 2025-04-30, termination_reason: '01', leave_payout: 700.00 } } }
  - { since: { 2: { leave_start: 2025-03-01, loa_status: '01', regular: 0.00 } } }
  - { tier: '02', from: 4, hire_date: 2025-05-01 }
