id: enrollment
title: Enrollment
edition: draft
evidence: draft
source: the current edition of RSA's Employer File Format
format: fixed
# RSA's file has a header, details and a footer. Every position, length and format here is ours.
records:
  - name: header
    fields:
      - { name: Record Type, constant: H, length: 1 }
      - { name: Employer Code, field: employerCode, length: 9, required: true }
      - { name: Report Date, field: reportDate, type: date, format: YYYYMMDD, length: 8, required: true }
  - name: detail
    fields:
      - { name: Record Type, constant: D, length: 1 }
      - { name: Employer Code, field: employerCode, length: 9, required: true }
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: Contribution Group, field: group, length: 7, required: true }
      - { name: Position Status, field: positionStatus, length: 2, required: true }
      - { name: Enrollment Begin Date, field: begin, type: date, format: YYYYMMDD, length: 8, required: true }
      - { name: Enrollment End Date, field: end, type: date, format: YYYYMMDD, length: 8 }
      - { name: Enrollment End Reason, field: endReason, length: 2 }
      - { name: LOA Status, field: loaStatus, length: 2, required: true }
      - { name: LOA Status Effective Date, field: loaDate, type: date, format: YYYYMMDD, length: 8, required: true }
      - { name: Retirement Tier, field: tier, length: 2, required: true }
      - { name: Units Scheduled to Work, field: scheduledUnits, type: number, decimals: 2, length: 6 }
      - { name: Scheduled Units Effective Date, field: scheduledUnitsDate, type: date, format: YYYYMMDD, length: 8 }
      - { name: Type of Units Worked, field: unitType, length: 2 }
      - { name: Full-Time Units per Week, field: fullTimeUnits, type: number, decimals: 2, length: 6 }
      - { name: Annual Units to Work, field: annualUnits, type: number, decimals: 2, length: 7 }
      - { name: Payroll Frequency, field: payrollFrequency, length: 2 }
      - { name: Last Name, field: lastName, length: 50, required: true }
      - { name: First Name, field: firstName, length: 50, required: true }
      - { name: Middle Name, field: middleName, length: 50 }
      - { name: Suffix, field: suffix, length: 10 }
      - { name: Date of Birth, field: birthDate, type: date, format: YYYYMMDD, length: 8 }
      - { name: Gender, field: sex, length: 1 }
      - { name: Address Line 1, field: address1, length: 60 }
      - { name: Address Line 2, field: address2, length: 60 }
      - { name: City, field: city, length: 40 }
      - { name: State, field: state, length: 2 }
      - { name: Zip Code, field: zip, length: 10 }
  - name: footer
    of: header
    after: true
    fields:
      - { name: Record Type, constant: F, length: 1 }
      - { name: Employer Code, field: employerCode, length: 9, required: true }
      - { name: Record Count, count: detail, decimals: 0, length: 7 }
