# The employer, its codes and the people in extract.csv are invented.
id: laurel-cprb
connector: wv-cprb
reports: [trs, tdc]
employer: { id: T00123, name: Laurel County Schools }
settings:
  employerCodes: { tdc: D00456 }
  payrollSchedule:
    - { payDate: 2025-10-15, periodEnd: 2025-09-30 }
    - { payDate: 2025-10-30, periodEnd: 2025-10-15 }
