id: match-response
title: Employee Match response
edition: "1.3"
evidence: agency
source: CalSTRS Employee Match File Specification, version 1.3, February 2021
format: delimited
delimiter: "~"
# The text of the headings is not published, so fields are read by number.
headings: true
records:
  - name: response
    fields:
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: Birth Date, field: birthDate, type: date, format: MM/DD/YYYY }
      - { name: Tax ID Exists Indicator, field: exists, length: 1, required: true, note: Y or N }
      - { name: Client ID, field: clientId, type: digits, length: 10 }
      - { name: Last Name, field: lastName, length: 50 }
      - { name: First Name, field: firstName, length: 50 }
      - { name: Middle Initial, field: middleInitial, length: 1 }
      - { name: Benefit Program, field: program }
      - { name: Tier, field: tier }
      - { name: Member Type, field: memberType }
      - { name: Member Type Start Date, field: since, type: date, format: MM/DD/YYYY }
      - { name: Account Status, field: status }
      - { name: Organization, field: organization }
