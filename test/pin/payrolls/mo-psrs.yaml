feed:
  connector: mo-psrs
  reports: [annual-base, er-summary]
  employer: { id: '9001', name: Cedar Bluff School District }
  settings: { reportedThrough: 2024-12-31, fullTimeTeacher: { weeklyHours: 35, weeks: 36 } }
calendar: monthly
everyone: { plan: P, hire_date: 2016-08-10, annual_base: 54000.00, regular: 4500.00, health_premium: 600.00 }
rows:
  - {}
  - { corrected: { regular: 4400.00, annual_base: 52800.00 } }
  - { from: 1, hire_date: 2025-02-03, annual_base: 22500.00 }
  - { from: 3, hire_date: 2025-04-01, annual_base: 13500.00 }
  - { to: 2, once: { 2: { termination_date: 2025-03-31, final_pay: Y } } }
  - { since: { 3: { address_1: 9 Ferry Ln } } }
  - { once: { 3: { retro: 200.00, earned_start: 2025-02-01, earned_end: 2025-02-28 } } }
  - { plan: R, annual_base: '', pay_rate: 20.00, pay_basis: hourly, hours: 40, regular: 800.00, health_premium: 0.00 }
  - { from: 4, hire_date: 2025-05-01, annual_base: 9000.00 }
