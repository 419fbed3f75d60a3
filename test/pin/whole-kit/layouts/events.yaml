id: events
title: Events
edition: draft
evidence: draft
source: an invented guide
format: delimited
delimiter: '|'
records:
  - name: event
    fields:
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: Last Name, field: lastName, length: 30 }
      - { name: Event, field: event, length: 20 }
      - { name: Date, field: date, type: date, format: YYYYMMDD }
