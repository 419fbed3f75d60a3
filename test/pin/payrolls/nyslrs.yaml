feed:
  connector: nyslrs
  employer: { id: '12345', name: Town of Millbrook Falls }
  # The codes are invented.
  settings:
    {
      hrCodes: { hire: XXX, termination: XXT, change: XXC, return: XXR },
      earnings: { settlement: pensionable },
      earningsCodes: { settlement: XXS },
    }
  waive: [{ rule: NYSLRS-008, reason: "These SSNs start with 900, so that they are nobody's", until: 2100-12-31 }]
calendar: monthly
everyone:
  {
    employment_instance: 0,
    plan: ERS,
    tier: 6,
    member_rate: 3.00,
    hire_date: 2018-05-07,
    job_code: JOB1,
    pay_frequency: FREQ,
    annual_compensation: 39000.00,
    annualized_pay: 39000.00,
    standard_work_day: 7.5,
    employment_type: regular,
    part_time: N,
    employee_class: 12,
    hours: 150,
    regular: 3250.00,
  }
rows:
  - { nyslrs_id: R10000001 }
  - {
      nyslrs_id: R10000002,
      overtime_hours: 4,
      overtime: 180.00,
      loan_payment: 25.00,
      corrected: { overtime: 200.00, last_name: Birch-Lowe },
    }
  - { nyslrs_id: R10000003, to: 1, once: { 1: { termination_date: 2025-02-28 } } }
  - { nyslrs_id: R10000004, since: { 2: { job_code: JOB2, job_change_date: 2025-03-01 } } }
  - { nyslrs_id: R10000005, since: { 2: { leave_start: 2025-03-28 }, 3: { leave_end: 2025-04-02 } } }
  - { nyslrs_id: R10000006, once: { 3: { settlement: 80.00, earned_start: 2025-02-01, earned_end: 2025-02-28 } } }
  - { employment_instance: '', from: 3, to: 3, hire_date: 2025-04-28, hours: 0, regular: 0.00 }
  - { employment_instance: '', from: 4, hire_date: 2025-05-28, hours: 0, regular: 0.00 }
  - { nyslrs_id: R10000009, to: 0, termination_date: 2025-01-30, corrected: { termination_date: 2025-01-31 } }
