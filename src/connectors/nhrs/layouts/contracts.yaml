id: contracts
title: Teacher contracts
edition: "2025-11"
evidence: agency
source: NHRS Employer Resource Guide, revised November 25, 2025
format: delimited
quoted: true
# The guide shows the file only in Excel, with dates as 7/1/2024. The leading zeros, ASCII and CRLF are our choice.
records:
  - name: contract
    fields:
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: Contract Start Date, field: begin, type: date, format: MM/DD/YYYY, required: true }
      - { name: Contract End Date, field: end, type: date, format: MM/DD/YYYY, required: true }
      - { name: Base Contract Salary, field: salary, type: money, required: true }
      - { name: Pay Period Frequency, field: frequency, required: true }
      - { name: Contract Type, field: contractType, required: true }
