feed:
  connector: nc-orbit
  employer: { id: '12345', name: Longleaf Community College }
  settings: { earnings: { leave_payout: ANNLEAVE } }
calendar: monthly
# ORBIT takes no pay that is over 90 days old.
raiseIn: 3
everyone: { plan: STG, job_code: JOB1, hire_date: 2008-08-01, contract_start: 2024-07-01, contract_end: 2025-06-30 }
rows:
  - { regular: 4000.00, once: { 2: { longevity: 900.00 } } }
  - { regular: 3100.00, overtime: 150.00, corrected: { regular: 3150.00 } }
  - { regular: 2250.00, from: 1, hire_date: 2025-02-01 }
  - {
      regular: 1800.00,
      to: 3,
      once: { 3: { termination_date: 2025-04-30, termination_reason: LEFT, leave_payout: 1200.00 } },
    }
  - { regular: 1100.00, plan: STRS, hire_date: 2024-08-15 }
  - { regular: 2600.00, once: { 3: { retro: 75.00, earned_start: 2025-02-01, earned_end: 2025-02-28 } } }
