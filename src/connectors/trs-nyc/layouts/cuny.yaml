id: cuny
title: CUNY Salary
edition: "2023-11"
evidence: agency
source: TRSNYC Employer Manual, version 5, November 2023
format: fixed
# The manual states no encoding or line ending; ASCII and CRLF are our choice.
records:
  - name: header
    length: 130
    fields:
      - { name: Record Type, constant: H, length: 2 }
      - { name: File Name, field: fileName, length: 10, required: true }
      - { name: Frequency, field: frequency, length: 2, required: true }
      - { name: Start Date, field: start, type: date, length: 10, required: true }
      - { name: End Date, field: end, type: date, length: 10, required: true }
      - { name: Employer Code, constant: CUNY-EMP, length: 10 }
      - { name: Filler, length: 86 }
  - name: detail
    length: 130
    fields:
      - { name: Record Type, constant: D, length: 2 }
      - { name: Social Security Number, field: ssn, type: digits, length: 9, required: true }
      - { name: Start Date (Salary), field: from, type: date, length: 10, required: true }
      - { name: End Date (Salary), field: to, type: date, length: 10, empty: "0001-01-01", required: true }
      - { name: Salary, field: salary, type: money, length: 8, required: true }
      - { name: Job Title, field: title, length: 6, required: true }
      - { name: Pay Basis, field: payBasis, length: 1, required: true }
      - { name: Step, field: step, length: 6 }
      - { name: Longevity, length: 6, note: Filler }
      - { name: Union Code for Employee, field: union, length: 4 }
      - { name: Record ID, field: recordId, type: digits, length: 16, required: true }
      - { name: Schedule, length: 10, note: Filler }
      - { name: Job Sequence Number, field: job, type: digits, length: 2, required: true }
      - { name: Rate of Pay, field: rateOfPay, type: money, length: 6, note: "Two implied decimals are our reading" }
      - { name: Contract Date, field: contractDate, type: date, length: 10, empty: "0001-01-01" }
      - { name: Salary Change Indicator (Reason), field: reason, length: 4, required: true }
      - { name: Action Code, field: action, length: 4 }
      - { name: Work Location Code, field: location, length: 6, required: true }
      - { name: Post Date, field: postDate, type: date, length: 10, empty: "0001-01-01" }
  - name: footer
    of: header
    after: true
    length: 130
    fields:
      - { name: Record Type, constant: T, length: 2 }
      - { name: File Name, field: fileName, length: 10, required: true }
      - { name: Record Count, count: detail, length: 7, required: true }
      - { name: SSN Count, distinct: detail.ssn, length: 7, required: true }
      - { name: Filler, length: 104 }
