id: contribution-file
title: Contribution File
edition: draft
evidence: draft
source: the CalSTRS Contribution File Layout of June 2019
format: delimited
delimiter: "|"
# Only field 11 has a known position. The separator and the header are ours.
records:
  - name: header
    of: source
    fields:
      - { name: Record Type, constant: CONTRIBUTION }
      - { name: Report Source, field: sourceCode, required: true }
      - { name: Report Period, field: reportPeriod, type: date, required: true }
      - { name: Lines, count: detail, required: true }
      - { name: Total Earnings, sum: detail.earnings, sign: leading, required: true }
      - { name: Total Contributions, sum: [detail.member, detail.employer], sign: leading, required: true }
  - name: detail
    fields:
      - { name: Record Type, constant: PAY }
      - { name: Report Unit, field: unitCode, required: true }
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: Client ID, field: clientId, type: digits, length: 10 }
      - { name: Last Name, field: lastName, length: 50, required: true }
      - { name: First Name, field: firstName, length: 50, required: true }
      - { name: Transaction Type, field: transactionType, required: true, note: "Regular, Adjustment or Retroactive Pay Rate, whose codes are not known" }
      - { name: Benefit Program Member Code, field: programMemberCode, known: true, note: "Name only. DB1, CB1, CB2" }
      - { name: Assignment Code, field: assignmentCode, known: true, note: Name only }
      - { name: Time Base, field: timeBase, known: true, note: "Name only. PTDL, SUBS, RWPM" }
      - { name: Full Time Base Hours for Position, field: baseHours, type: number, decimals: 2, known: true, note: Name and position }
      - { name: Service Type, field: serviceType, known: true, note: Name only. TRST trustee }
      - { name: Account, field: account }
      - { name: Benefit Structure, field: tier }
      - { name: Service Period Start, field: serviceStart, type: date, required: true }
      - { name: Service Period End, field: serviceEnd, type: date, required: true }
      - { name: Annualized Pay Rate, field: payRate, type: money }
      - { name: Earnings, field: earnings, type: money, sign: leading, required: true }
      - { name: Member Contribution, field: member, type: money, sign: leading, required: true }
      - { name: Employer Contribution, field: employer, type: money, sign: leading, required: true }
