feed:
  connector: nhrs
  reports: [tier-lookup, monthly, contracts]
  employer: { id: '9999', name: City of Granite Falls }
  settings:
    batches: { 2025-01: 999901, 2025-02: 999902, 2025-03: 999903, 2025-04: 999904, 2025-05: 999905 }
    taxBasis: pre-tax
    contractPeriod: { name: July - June, begins: 07-01 }
calendar: monthly
everyone:
  {
    plan: 3123,
    tier: C,
    employment_type: FT12,
    hire_date: 2016-08-22,
    participation_date: 2016-08-22,
    annual_base_salary: 48000.00,
    regular: 4000.00,
  }
rows:
  - {}
  - &teacher { plan: 30000163, employment_type: FT10, contract_frequency: Not Specified }
  - { <<: *teacher, corrected: { contract_salary: 49000.00, regular: 4050.00 } }
  - { <<: *teacher, from: 1, hire_date: 2025-02-01, participation_date: 2025-02-01, hire_type: new }
  - { <<: *teacher, from: 3, hire_date: 2025-04-01, participation_date: 2025-04-01, hire_type: new }
  - { corrected: { ssn: 900600099 } }
  - { to: 2, once: { 2: { termination_date: 2025-03-31, termination_reason: 30000312, vacation_payout: 560.00 } } }
  - { to: 3, once: { 3: { termination_date: 2025-03-31, termination_reason: 30000312, regular: 0.00 } } }
  - { <<: *teacher, from: 4, hire_date: 2025-05-01, participation_date: 2025-05-01, hire_type: new }
