id: retirement
title: Retirement
edition: "2014-01"
evidence: agency
source: NDPERS Employer Guide for Employer Reporting, January 2014
format: delimited
delimiter: "~"
# The guide states no encoding or line ending; ASCII and CRLF are our choice.
records:
  - name: header
    fields:
      - { name: File Record Type, constant: "1" }
      - { name: Count, count: detail, required: true }
      - { name: Org Code ID, field: orgCode, length: 6, required: true }
      - { name: Type, field: reportType, type: digits, length: 1, required: true, note: "1 regular, 2 adjustment" }
      - { name: Total Wages, sum: detail.wages, length: 14, required: true }
      - name: Total Contributions
        sum: [detail.afterTax, detail.preTax, detail.pickup, detail.employer, detail.rhicEmployer, detail.rhicMember]
        length: 14
        required: true
      - { name: Pay Month & Year, field: reportMonth, type: date, format: MMYYYY, required: true }
  - name: detail
    fields:
      - { name: File Record Type, constant: "2" }
      - { name: Org Code ID, field: orgCode, length: 6, required: true }
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: Last Name, field: lastName, length: 50, required: true }
      - { name: First Name, field: firstName, length: 50, required: true }
      - { name: Pay Period Month, field: month, type: date, format: MMYYYY, required: true }
      - { name: Pay Period End Month, field: endMonth, type: date, format: MMYYYY, note: Only for a bonus }
      - name: Record Type
        field: recordType
        type: digits
        length: 1
        required: true
        note: "1 regular, 2 positive adjustment, 3 bonus, 4 negative adjustment"
      - { name: Plan, field: plan, length: 4, required: true }
      - { name: EE, field: afterTax, type: money, length: 14, required: true }
      - { name: EE Pre Tax, field: preTax, type: money, length: 14, required: true }
      - { name: EE Pre Tax Employer Pickup, field: pickup, type: money, length: 14, required: true }
      - { name: ER, field: employer, type: money, length: 14, required: true }
      - { name: RHIC ER, field: rhicEmployer, type: money, length: 14, required: true }
      - { name: RHIC EE, field: rhicMember, type: money, length: 14, required: true }
      - { name: Eligible Wages, field: wages, type: money, length: 14, required: true }
