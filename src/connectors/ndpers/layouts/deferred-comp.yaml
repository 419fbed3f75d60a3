id: deferred-comp
title: Deferred Compensation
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
      - { name: Total Wages, constant: "0.00", note: Not used }
      - name: Total Contribution
        sum: [detail.amount1, detail.amount2, detail.amount3, detail.amount4, detail.amount5, detail.amount6, detail.amount7]
        length: 14
        required: true
      - { name: Pay Period Start Date, field: periodStart, type: date, format: MMDDYYYY, required: true }
      - { name: Pay Period End Date, field: periodEnd, type: date, format: MMDDYYYY, required: true }
  - name: detail
    fields:
      - { name: File Record Type, constant: "2" }
      - { name: Org Code ID, field: orgCode, length: 6, required: true }
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: Last Name, field: lastName, length: 50, required: true }
      - { name: First Name, field: firstName, length: 50, required: true }
      - { name: Pay Begin Date, field: start, type: date, format: MMDDYYYY, required: true }
      - { name: Pay End Date, field: end, type: date, format: MMDDYYYY, required: true }
      - { name: Pay Check Date, field: checkDate, type: date, format: MMDDYYYY, required: true }
      - name: Record Type
        field: recordType
        type: digits
        length: 1
        required: true
        note: "1 regular, 2 positive adjustment, 4 negative adjustment"
      - { name: Plan, field: plan, length: 4, required: true }
      # The guide's table and its regular sample have seven pairs. Its adjustment sample has eight.
      - { name: Contribution Amount 1, field: amount1, type: money, length: 14, required: true }
      - { name: Provider 1, field: provider1, length: 6, required: true }
      - { name: Contribution Amount 2, field: amount2, type: money, length: 14, required: true }
      - { name: Provider 2, field: provider2, length: 6 }
      - { name: Contribution Amount 3, field: amount3, type: money, length: 14, required: true }
      - { name: Provider 3, field: provider3, length: 6 }
      - { name: Contribution Amount 4, field: amount4, type: money, length: 14, required: true }
      - { name: Provider 4, field: provider4, length: 6 }
      - { name: Contribution Amount 5, field: amount5, type: money, length: 14, required: true }
      - { name: Provider 5, field: provider5, length: 6 }
      - { name: Contribution Amount 6, field: amount6, type: money, length: 14, required: true }
      - { name: Provider 6, field: provider6, length: 6 }
      - { name: Contribution Amount 7, field: amount7, type: money, length: 14, required: true }
      - { name: Provider 7, field: provider7, length: 6 }
