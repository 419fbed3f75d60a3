id: doe
title: DOE Salary
edition: "2023-11"
evidence: agency
source: TRSNYC Employer Manual, version 5, November 2023
format: fixed
# The manual states no encoding or line ending; ASCII and CRLF are our choice.
records:
  - name: header
    length: 90
    fields:
      - { name: Record Type, constant: H, length: 2 }
      - { name: File Name, field: fileName, length: 10, required: true }
      - { name: Frequency, field: frequency, length: 2, required: true }
      - { name: Start Date, field: start, type: date, length: 10, required: true }
      - { name: End Date, field: end, type: date, length: 10, required: true }
      - { name: Filler, length: 56 }
  - name: detail
    length: 90
    fields:
      - { name: Record Type, constant: D, length: 2 }
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: From Date, field: from, type: date, length: 10, required: true }
      - { name: To Date, field: to, type: date, length: 10, empty: "0001-01-01", required: true }
      - { name: Salary, field: salary, type: money, length: 8, required: true }
      - { name: Title, field: title, length: 5, required: true }
      - { name: Pay Basis, field: payBasis, length: 1, required: true }
      - { name: Schedule, field: schedule, length: 10 }
      - { name: Step, field: step, length: 6, note: "By the manual's lengths; its samples say 55-61" }
      - { name: Longevity, field: longevity, length: 6, note: "By the manual's lengths; its samples say 61-67" }
      - { name: Contract Date, field: contractDate, type: date, length: 10, empty: "0001-01-01" }
      - { name: Reason, field: reason, length: 2, required: true }
      - { name: Union, field: union, length: 3 }
      - { name: Record ID, field: recordId, type: digits, length: 8, required: true }
  - name: footer
    of: header
    after: true
    length: 90
    fields:
      - { name: Record Type, constant: T, length: 2 }
      - { name: File Name, field: fileName, length: 10, required: true }
      - { name: Record Count, count: detail, length: 7, required: true }
      - { name: SSN Count, distinct: detail.ssn, length: 7, required: true }
      - { name: Filler, length: 64 }
