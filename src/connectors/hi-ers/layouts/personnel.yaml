id: personnel
title: Personnel Interface File
edition: draft
evidence: draft
source: the current edition of ERS's Personnel Interface File Layout
format: fixed
# Only the length, and that there is an action code and a termination date, come from ERS.
records:
  - name: transaction
    fields:
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: Reporting Agency, field: agency, length: 2, required: true }
      - { name: Action Code, field: actionCode, length: 10, required: true }
      - { name: Effective Date, field: effectiveDate, type: date, format: CCYYMMDD, length: 8, required: true }
      - { name: Termination Date, field: terminationDate, type: date, format: CCYYMMDD, length: 8 }
      - { name: Group Code, field: groupCode, length: 2 }
      - { name: Class Code, field: classCode, length: 2 }
      - { name: FTE Percent, field: fte, type: number, decimals: 2, length: 5 }
      - { name: Base Pay, field: basePay, type: money, length: 11 }
      - { name: Pay Rate, field: payRate, type: money, length: 11 }
      - { name: Pay Rate Code, field: payRateCode, length: 2 }
      - { name: Birth Date, field: birthDate, type: date, format: CCYYMMDD, length: 8 }
      - { name: Last Name, field: lastName, length: 40, required: true }
      - { name: First Name, field: firstName, length: 40, required: true }
      - { name: Position, field: position, length: 40 }
      - { name: Filler, length: 1302 }
