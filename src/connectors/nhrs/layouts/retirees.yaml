id: retirees
title: Annual retiree report
edition: "2025-11"
evidence: draft
source: the Retiree Reporting File Layout on nhrs.org
format: fixed
# The guide says what the file holds and that it is fixed-length. Every position and length is ours.
records:
  - name: retiree
    fields:
      - { name: Calendar Year, field: year, type: digits, length: 4, required: true }
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: Position Plan, field: positionPlan, length: 10, required: true }
      - { name: Hours, field: hours, type: number, decimals: 2, length: 6, required: true }
      - { name: Wages, field: wages, type: money, length: 11, required: true }
