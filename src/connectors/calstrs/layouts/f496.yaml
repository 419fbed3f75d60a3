id: f496
title: F496, Monthly Report of Retirement Contributions
edition: draft
evidence: draft
source: the CalSTRS F496 File Specification, version 8.0, February 2016
format: fixed
# Only Pay Rate has a known position. The four record types and the overpunched signs are assumptions.
records:
  - name: header
    of: source
    fields:
      - { name: Record Type, constant: "00", length: 2 }
      - { name: Report Source, field: sourceCode, length: 5, required: true }
      - { name: Report Period, field: reportPeriod, type: date, format: YYYYMM, length: 6, required: true }
  - name: detail
    fields:
      - { name: Record Type, constant: "01", length: 2 }
      - { name: Report Source, field: sourceCode, length: 5, required: true }
      - { name: Report Unit, field: unitCode, length: 5, required: true }
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: Client ID, field: clientId, length: 10 }
      - { name: Member Code, field: memberCode, length: 1, required: true, known: true, note: "Name only. 1 member, 2 nonmember" }
      - { name: Assignment Code, field: assignmentCode, length: 2, known: true, note: Name only. 61 retiree }
      - { name: Classification Code, field: classificationCode, length: 2, known: true, note: Name only }
      - { name: Pay Rate, field: payRate, type: money, start: 37, length: 8, known: true, note: Position from version 3.0 of 2009 }
      - { name: Pay Code, field: payCode, length: 1, required: true, known: true, note: Name only. 0 with an annualized rate }
      - { name: Earnings, field: earnings, type: money, length: 10, sign: overpunch, required: true, known: true, note: Name only }
      - { name: Contribution Code, field: contributionCode, length: 1, known: true, note: Name only. 0 nonmember }
      - { name: Contribution Rate, field: rateDigits, type: digits, length: 4, note: "A vendor gives 1025 for 10.25%" }
      - { name: Member Contribution, field: member, type: money, length: 10, sign: overpunch, required: true }
      - { name: Employer Contribution, field: employer, type: money, length: 10, sign: overpunch, required: true }
      - { name: Service Period Start, field: serviceStart, type: date, format: YYYYMMDD, length: 8, required: true, known: true, note: Name only }
      - { name: Service Period End, field: serviceEnd, type: date, format: YYYYMMDD, length: 8, required: true, known: true, note: Name only }
      - { name: Base Hours, field: baseHours, type: number, decimals: 2, length: 6, known: true, note: Name only }
      - { name: Account, field: account, length: 3 }
      - { name: Benefit Structure, field: tier, length: 2 }
      - { name: Last Name, field: lastName, length: 50, required: true }
      - { name: First Name, field: firstName, length: 50, required: true }
  - name: unit total
    of: unit
    after: true
    fields:
      - { name: Record Type, constant: "02", length: 2 }
      - { name: Report Unit, field: unitCode, length: 5, required: true }
      - { name: Lines, count: detail, length: 7, required: true }
      - { name: Total Earnings, sum: detail.earnings, length: 13, sign: overpunch, required: true }
      - { name: Total Member Contributions, sum: detail.member, length: 13, sign: overpunch, required: true }
      - { name: Total Employer Contributions, sum: detail.employer, length: 13, sign: overpunch, required: true }
  - name: source total
    of: source
    after: true
    fields:
      - { name: Record Type, constant: "03", length: 2 }
      - { name: Report Source, field: sourceCode, length: 5, required: true }
      - { name: Lines, count: detail, length: 7, required: true }
      - { name: Total Earnings, sum: detail.earnings, length: 13, sign: overpunch, required: true }
      - { name: Total Member Contributions, sum: detail.member, length: 13, sign: overpunch, required: true }
      - { name: Total Employer Contributions, sum: detail.employer, length: 13, sign: overpunch, required: true }
