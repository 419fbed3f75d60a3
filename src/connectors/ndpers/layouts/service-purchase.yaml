id: service-purchase
title: Service Purchase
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
      - { name: Org Code ID, field: orgCode, length: 6, required: true }
      - { name: Total Amount, sum: detail.amount, length: 14, required: true }
  - name: detail
    fields:
      - { name: File Record Type, constant: "2" }
      - { name: Org Code ID, field: orgCode, length: 6, required: true }
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: Last Name, field: lastName, length: 50, required: true }
      - { name: First Name, field: firstName, length: 50, required: true }
      - { name: Payment Class, field: paymentClass, type: digits, length: 2, required: true, note: "02 pre-tax, 03 post-tax" }
      - { name: Amount, field: amount, type: money, length: 14, required: true }
