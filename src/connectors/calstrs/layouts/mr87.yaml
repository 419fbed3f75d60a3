id: mr87
title: MR87, enrollments
edition: draft
evidence: draft
source: the CalSTRS specification of the MR87 File
format: delimited
delimiter: "|"
# No position is known, and no field but the Transaction Code.
records:
  - name: header
    of: source
    fields:
      - { name: Record Type, constant: MR87 }
      - { name: Report Source, field: sourceCode, required: true }
      - { name: Report Period, field: reportPeriod, type: date, required: true }
      - { name: Lines, count: event, required: true }
  - name: event
    fields:
      - { name: Record Type, constant: ENROLL }
      - { name: Report Unit, field: unitCode, required: true }
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: Client ID, field: clientId, type: digits, length: 10 }
      - { name: Last Name, field: lastName, length: 50, required: true }
      - { name: First Name, field: firstName, length: 50, required: true }
      - { name: Birth Date, field: birthDate, type: date }
      - { name: Transaction Code, field: transactionCode, length: 2, required: true, known: true, note: "Name only. 06, 11, 81, 86" }
      - { name: Effective Date, field: date, type: date, required: true }
