id: contribution
title: Contribution
edition: draft
evidence: draft
source: the current edition of RSA's Employer File Format
format: fixed
# RSA's file has a header, details and a footer. Only the SSN's position is RSA's; the rest, and all formats, are ours.
records:
  - name: header
    fields:
      - { name: Record Type, constant: H, length: 1 }
      - { name: Employer Code, field: employerCode, length: 9, required: true }
      - { name: Pay Date, field: payDate, type: date, format: YYYYMMDD, length: 8, required: true }
  - name: detail
    fields:
      - { name: Record Type, constant: D, length: 1 }
      - { name: Employer Code, field: employerCode, length: 9, required: true }
      - { name: SSN, field: ssn, type: digits, start: 11, length: 9, required: true, known: true, note: As of June 2017 }
      - { name: Contribution Group, field: group, length: 7, required: true }
      - { name: Position Status, field: positionStatus, length: 2, required: true }
      - { name: Enrollment Begin Date, field: begin, type: date, format: YYYYMMDD, length: 8, required: true }
      - { name: Retirement Tier, field: tier, length: 2, required: true }
      - { name: Pay Period Begin Date, field: periodStart, type: date, format: YYYYMMDD, length: 8 }
      - { name: Pay Period End Date, field: periodEnd, type: date, format: YYYYMMDD, length: 8, required: true }
      - { name: Payment Reason, field: reason, length: 2, required: true }
      - { name: Gross Wages, field: wages, type: money, length: 11, required: true }
      - { name: Member Contribution, field: member, type: money, length: 11, required: true }
      - { name: Employer Contribution, field: employer, type: money, length: 11, note: RSA may calculate it instead }
      - { name: RSA-1 Pre-Tax Contribution, field: rsa1PreTax, type: money, length: 11 }
      - { name: RSA-1 Post-Tax Contribution, field: rsa1PostTax, type: money, length: 11 }
      - { name: Rate of Pay, field: payRate, type: money, length: 11 }
      - { name: Type of Rate of Pay, field: rateType, length: 2 }
      - { name: Units Worked, field: units, type: number, decimals: 2, length: 7 }
      - { name: Type of Units Worked, field: unitType, length: 2 }
      - { name: Expected Work Units, field: expectedUnits, type: number, decimals: 2, length: 7 }
      - { name: Summer Position, field: summerPosition, length: 1 }
  - name: footer
    of: header
    after: true
    fields:
      - { name: Record Type, constant: F, length: 1 }
      - { name: Employer Code, field: employerCode, length: 9, required: true }
      - { name: Record Count, count: detail, decimals: 0, length: 7 }
      - { name: Total Gross Wages, sum: detail.wages, length: 13 }
      - { name: Total Member Contributions, sum: detail.member, length: 13 }
