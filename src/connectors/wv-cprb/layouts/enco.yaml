id: enco
title: Enrollment and Contribution (ENCO)
edition: draft
evidence: draft
source: CPRB's COMPASS Project Employer Reporting File Format (March 1, 2016 or later)
format: fixed
# CPRB's file is of fixed length, with a header, details and a footer. Every position, length and format here is ours.
records:
  - name: header
    fields:
      - { name: Record Type, constant: H, length: 1 }
      - { name: Employer Code, field: employerCode, length: 12, required: true }
      - { name: Report Type, field: system, length: 4, required: true }
      - { name: Report Date, field: reportDate, type: date, format: YYYYMMDD, length: 8, required: true }
  - name: detail
    fields:
      - { name: Record Type, constant: D, length: 1 }
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: CPRB ID, field: cprbId, length: 12 }
      - { name: Last Name, field: lastName, length: 50, required: true }
      - { name: First Name, field: firstName, length: 50, required: true }
      - { name: Date of Birth, field: birthDate, type: date, format: YYYYMMDD, length: 8 }
      - { name: Address Line 1, field: address1, length: 50 }
      - { name: Address Line 2, field: address2, length: 50 }
      - { name: City, field: city, length: 30 }
      - { name: State, field: state, length: 2 }
      - { name: Zip Code, field: zip, length: 10 }
      - { name: Contribution Group, field: group, length: 10, required: true }
      - { name: Job Position, field: jobPosition, length: 4, required: true }
      - { name: Position Status, field: positionStatus, length: 10 }
      - { name: Contract Length, field: contractLength, length: 10 }
      - { name: Employment Begin Date, field: begin, type: date, format: YYYYMMDD, length: 8, required: true }
      - { name: Employment End Date, field: end, type: date, format: YYYYMMDD, length: 8 }
      - { name: Employment End Reason, field: endReason, length: 10 }
      - { name: Pay Period End Date, field: periodEnd, type: date, format: YYYYMMDD, length: 8, required: true }
      - { name: Payment Reason, field: reason, length: 12, required: true, note: Our words; CPRB's codes are not known }
      - { name: Salary, field: salary, type: money, sign: leading, positive: +, length: 12, required: true }
      - { name: Employee Contribution, field: member, type: money, sign: leading, positive: +, length: 12, required: true }
      - { name: Employer Contribution, field: employer, type: money, sign: leading, positive: +, length: 12, required: true }
  - name: footer
    of: header
    after: true
    fields:
      - { name: Record Type, constant: F, length: 1 }
      - { name: Record Count, count: detail, decimals: 0, length: 7 }
      - { name: Total Salary, sum: detail.salary, sign: leading, positive: +, length: 14 }
      - { name: Total Employee Contributions, sum: detail.member, sign: leading, positive: +, length: 14 }
      - { name: Total Employer Contributions, sum: detail.employer, sign: leading, positive: +, length: 14 }
