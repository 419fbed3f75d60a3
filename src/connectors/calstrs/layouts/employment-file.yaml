id: employment-file
title: Employment File
edition: draft
evidence: draft
source: the CalSTRS Employment File Layout of June 2019
format: delimited
delimiter: "|"
# No position is known. The separator and the header are ours.
records:
  - name: header
    of: source
    fields:
      - { name: Record Type, constant: EMPLOYMENT }
      - { name: Report Source, field: sourceCode, required: true }
      - { name: Report Period, field: reportPeriod, type: date, required: true }
      - { name: Lines, count: event, required: true }
  - name: event
    fields:
      - { name: Record Type, constant: EVENT }
      - { name: Report Unit, field: unitCode, required: true }
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: Client ID, field: clientId, type: digits, length: 10 }
      - { name: Last Name, field: lastName, length: 50, required: true }
      - { name: First Name, field: firstName, length: 50, required: true }
      - { name: Birth Date, field: birthDate, type: date }
      - { name: Transaction Type, field: event, required: true, note: "Enrollment, Termination or Leave of Absence, whose codes are not known" }
      - { name: Benefit Program, field: program, known: true, note: "Name only. DB, CB" }
      - { name: Transaction Sub-Type, field: subType, known: true, note: "Name only. MNCV, PMCV, NMBR, ENER" }
      - { name: Effective Date, field: date, type: date, required: true }
      - { name: End Date, field: endDate, type: date }
      - { name: Termination Reason, field: reason }
