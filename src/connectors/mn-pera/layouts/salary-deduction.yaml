id: salary-deduction
title: Salary Deduction Report
edition: draft
evidence: draft
source: chapter 9, Computer File Formats, of PERA's Employer Manual (July 2018 or later)
format: fixed
# The known positions are from PowerSchool ERP. The rest, the date format and the adjustment flag's values are ours.
records:
  - name: header
    length: 200
    fields:
      - { name: Record Type, constant: '30', start: 1, length: 2, known: true }
      - { name: Employer Number, field: employerNumber, type: digits, start: 3, length: 6, required: true, known: true }
      - { name: Paid Date, field: paidDate, type: date, format: CCYYMMDD, start: 9, length: 8, required: true, known: true, note: The order of its digits is not known }
      - { name: Contribution Total Sign, sum: &all [detail.member, detail.employer, detail.additional], type: sign, start: 17, length: 1, known: true }
      - { name: Contribution Total, sum: *all, sign: separate, start: 18, length: 14, known: true }
      - { name: Number of Plans, count: summary, decimals: 0, length: 2 }
      - { name: Filler, length: 167 }
  - name: summary
    fields:
      - { name: Transaction Code, constant: '31', start: 1, length: 2, known: true }
      - { name: Employer Number, field: employerNumber, type: digits, start: 3, length: 6, required: true, known: true }
      - { name: Plan ID, field: plan, type: digits, start: 9, length: 2, required: true, known: true }
      - { name: Plan Total Sign, sum: *all, type: sign, start: 11, length: 1, known: true }
      - { name: Plan Total, sum: *all, sign: separate, start: 12, length: 12, known: true }
      - { name: Member Total Sign, sum: detail.member, type: sign, length: 1 }
      - { name: Member Total, sum: detail.member, sign: separate, length: 12 }
      - { name: Employer Total Sign, sum: detail.employer, type: sign, length: 1 }
      - { name: Employer Total, sum: detail.employer, sign: separate, length: 12 }
      - { name: Additional Total Sign, sum: detail.additional, type: sign, length: 1 }
      - { name: Additional Total, sum: detail.additional, sign: separate, length: 12 }
  - name: detail
    fields:
      - { name: Transaction Code, constant: '38', start: 1, length: 2, known: true }
      - { name: Employer Number, field: employerNumber, type: digits, start: 3, length: 6, required: true, known: true }
      - { name: Plan ID, field: plan, type: digits, start: 9, length: 2, required: true, known: true }
      - { name: SSN, field: ssn, type: digits, start: 11, length: 9, required: true, known: true }
      - { name: Last Name, field: lastName, start: 20, length: 30, required: true, known: true }
      - { name: First Name, field: firstName, length: 30 }
      - { name: Pay Type, field: payType, length: 2, required: true }
      - { name: Coverage Begin Date, field: begin, type: date, format: CCYYMMDD, length: 8, required: true }
      - { name: Coverage End Date, field: end, type: date, format: CCYYMMDD, length: 8, required: true }
      - { name: Adjustment Flag, field: adjustment, length: 1, required: true }
      - { name: Member Amount, field: member, type: money, sign: leading, positive: +, length: 11, required: true }
      - { name: Eligible Earnings, field: earnings, type: money, sign: leading, positive: +, length: 11, required: true }
      - { name: Employer Amount, field: employer, type: money, sign: leading, positive: +, length: 11, note: PERA may want only its total }
      - { name: Additional Employer Amount, field: additional, type: money, sign: leading, positive: +, length: 11, note: PERA may want only its total }
