feed:
  connector: calstrs
  reports: [match, employment, contributions, cash-balance]
  employer: { id: '99001', name: Sierra Vista Unified School District }
  settings: { offersCashBalance: true, earnings: { stipend: creditable } }
calendar: monthly
everyone:
  { plan: DB, tier: 62, employment_type: full-time, hire_date: 2016-08-15, pay_basis: annual, pay_rate: 72000.00 }
rows:
  - { regular: 5900.00 }
  - {
      regular: 6000.00,
      tier: 60,
      position: Coach,
      stipend: 250.00,
      corrected: { stipend: 200.00, birth_date: 1971-04-13 },
    }
  - { regular: 6000.00, hire_date: 2025-01-01, enrollment_date: 2025-01-01, corrected: { enrollment_date: 2025-01-02 } }
  - { regular: 6000.00, from: 1, hire_date: 2025-02-01, enrollment_date: 2025-02-01 }
  - { regular: 6000.00, from: 2, hire_date: 2025-03-01, enrollment_date: 2025-03-01 }
  - &hourly
    plan: CB
    employment_type: hourly
    hire_date: 2025-01-02
    enrollment_date: 2025-01-02
    pay_rate: 50.00
    pay_basis: hourly
    full_time_hours: 1080
    hours: 30
    regular: 1500.00
    corrected: { regular: 1450.00, hours: 29 }
  - { regular: 6000.00, once: { 3: { retro: 150.00, earned_start: 2025-02-01, earned_end: 2025-02-28 } } }
  - plan: RETIRED-DB
    tier: ''
    employment_type: substitute
    retirement_date: 2022-06-11
    pay_rate: 180.00
    pay_basis: daily
    full_time_days: 175
    days: 5
    regular: 900.00
  - { <<: *hourly, from: 3, hire_date: 2025-04-01, enrollment_date: 2025-04-01 }
  - { regular: 6000.00, from: 4, hire_date: 2025-05-01, enrollment_date: 2025-05-01 }
