id: vdf
title: VDF, Voluntary Deduction File
edition: draft
evidence: draft
source: the CalSTRS Voluntary Deduction File Specification of July 2015
format: delimited
delimiter: "|"
# No position is known. The fields are those by which the agency's error notices identify a line.
records:
  - name: header
    of: source
    fields:
      - { name: Record Type, constant: VDF }
      - { name: Report Source, field: sourceCode, required: true }
      - { name: Report Period, field: reportPeriod, type: date, required: true }
      - { name: Lines, count: detail, required: true }
      - { name: Total Earnings, sum: detail.earnings, sign: leading, required: true }
      - { name: Total Contributions, sum: [detail.member, detail.employer], sign: leading, required: true }
  - name: detail
    fields:
      - { name: Record Type, constant: CB }
      - { name: Report Unit, field: unitCode, required: true }
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: Client ID, field: clientId, type: digits, length: 10 }
      - { name: Last Name, field: lastName, length: 50, required: true }
      - { name: First Name, field: firstName, length: 50, required: true }
      - { name: Pay Schedule Date, field: payDate, type: date, required: true, known: true, note: Name only }
      - { name: Pay Period End Date, field: payPeriodEnd, type: date, required: true, known: true, note: Name only }
      - { name: Earnings, field: earnings, type: money, sign: leading, required: true, known: true, note: Name only }
      - { name: Member Contribution, field: member, type: money, sign: leading, required: true }
      - { name: Employer Contribution, field: employer, type: money, sign: leading, required: true }
