id: contributions
title: Contributions
edition: draft
# Make it "agency" once every position is the agency's own, and name its document as the source.
evidence: draft
source: the agency's employer guide
format: fixed
records:
  - name: header
    fields:
      - { name: Record Type, constant: H, length: 1 }
      - { name: Employer, field: employer, length: 10, required: true }
      - { name: Record Count, count: detail, length: 6 }
      - { name: Total Wages, sum: detail.wages, sign: leading, length: 13 }
  - name: detail
    fields:
      - { name: Record Type, constant: D, length: 1 }
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: Last Name, field: lastName, length: 30, required: true }
      - { name: First Name, field: firstName, length: 20, required: true }
      - { name: Month, field: month, type: date, format: YYYYMM, length: 6, required: true }
      - { name: Wages, field: wages, type: money, sign: leading, length: 11, required: true }
      - { name: Member Contribution, field: member, type: money, sign: leading, length: 11, required: true }
