id: match
title: Employee Match request
edition: "1.3"
evidence: agency
source: CalSTRS Employee Match File Specification, version 1.3, February 2021
format: fixed
# The specification states no encoding or line ending; ASCII and CRLF are our choice.
records:
  - name: request
    fields:
      - { name: SSN/Tax ID, field: ssn, type: digits, length: 9, required: true }
      - { name: Birthdate, field: birthDate, type: date, format: CCYYMMDD, length: 8, required: true }
