feed:
  connector: wv-cprb
  reports: [trs, tdc, pers]
  employer: { id: T00123, name: Laurel County Schools }
  settings:
    employerCodes: { tdc: D00456, pers: X00789 }
    # An invented code.
    persGroups: { tier2: PERS1 }
    payrollSchedule:
      - { payDate: 2025-03-05, periodEnd: 2025-02-28 }
      - { payDate: 2025-03-20, periodEnd: 2025-03-15 }
      - { payDate: 2025-04-05, periodEnd: 2025-03-31 }
      - { payDate: 2025-04-20, periodEnd: 2025-04-15 }
      - { payDate: 2025-05-05, periodEnd: 2025-04-30 }
calendar: semimonthly
everyone: { state: WV, job_position: '0013', hire_date: 2008-08-18, regular: 2150.00 }
rows:
  - { plan: TRSPLN1, hire_date: 1989-08-21 }
  - { plan: TRSPLN3, corrected: { regular: 2200.00 } }
  - { plan: TRSPLN9, from: 1, hire_date: 2025-03-01 }
  - { plan: TDCCG, hire_date: 1997-08-25, corrected: { regular: 2100.00 } }
  - { plan: PERS1, corrected: { regular: 2175.00 } }
  - { plan: TRSPLN3, to: 3, once: { 3: { termination_date: 2025-04-15 } } }
  - { plan: TRSPLN3, once: { 3: { retro: 60.00, earned_start: 2025-03-01, earned_end: 2025-03-15 } } }
