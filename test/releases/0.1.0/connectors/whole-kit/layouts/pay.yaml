id: pay
title: Pay
edition: draft
evidence: draft
source: an invented guide
format: delimited
delimiter: '|'
records:
  - name: header
    fields:
      - { name: Record Type, constant: H }
      - { name: Employer, field: employer, length: 10 }
      - { name: Made On, field: made, type: date, format: YYYYMMDD }
      - { name: Record Count, count: detail }
      - { name: Total Wages, sum: detail.wages, sign: leading }
  - name: detail
    fields:
      - { name: Record Type, constant: D }
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: Last Name, field: lastName, length: 30 }
      - { name: Wages, field: wages, type: money, sign: leading }
      - { name: Member, field: member, type: money, sign: leading }
