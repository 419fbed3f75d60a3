id: payroll
title: Payroll
edition: draft
evidence: draft
source: ERS's Payroll File, Version 2 Template (Act 163)
format: fixed
# The header, the first ten bytes of a detail and the length are ERS's. The other positions, and their formats, are ours.
records:
  - name: header
    fields:
      - { name: Record Type, constant: H, length: 1, known: true }
      - { name: File Name, field: fileName, length: 50, required: true, known: true }
      - { name: Version, constant: V02, length: 3, known: true }
      - { name: Pay Period End Date, field: reportDate, type: date, format: CCYYMMDD, length: 8, required: true, known: true }
      - { name: Reporting Agency, field: agency, length: 2, required: true, known: true }
      - { name: Filler, length: 536, known: true }
  - name: detail
    fields:
      - { name: Record Type, constant: D, length: 1, known: true }
      - { name: SSN, field: ssn, type: digits, length: 9, required: true, known: true }
      - { name: Employer, field: agency, length: 2, required: true }
      - { name: Billing Location, field: billingLocation, length: 6 }
      - { name: ER Trans Type, field: transType, length: 1, required: true }
      - { name: Earning Period Start Date, field: earningStart, type: date, format: CCYYMMDD, length: 8, required: true }
      - { name: Group Code, field: groupCode, length: 2, required: true }
      - { name: Class Code, field: classCode, length: 2, required: true }
      - { name: Normal AS Tax Indicator, field: taxIndicator, length: 2, required: true }
      - { name: Additional AS Tax Indicator, length: 2 }
      - { name: Pay Period End Date, field: reportDate, type: date, format: CCYYMMDD, length: 8, note: Field 21 }
      - { name: Payment Date, field: paymentDate, type: date, format: CCYYMMDD, length: 8 }
      - { name: Pay Rate Code, field: payRateCode, length: 2 }
      - { name: Pay Rate, field: payRate, type: money, sign: leading, length: 11 }
      - { name: FTE Percent, field: fte, type: number, decimals: 2, sign: leading, length: 11 }
      - { name: Base Pay, field: basePay, type: money, sign: leading, length: 11, note: Field 25 }
      - { name: Regular Pay Amount, field: regular, type: money, sign: leading, length: 11, note: Field 27 }
      - { name: Other Pay Amount, field: otherPay, type: money, sign: leading, length: 11, note: Field 39 }
      - { name: Differential Pay Amount Recurring, field: nonBasic, type: money, sign: leading, length: 11, note: Field 40 }
      - { name: Differential Pay Amount Non-recurring, field: nonRecurring, type: money, length: 11, note: Field 41 }
      - { name: WC Pay, field: wcPay, type: money, sign: leading, length: 11 }
      - { name: Retro Pay, field: retroPay, type: money, length: 11 }
      - { name: Gross Pay, field: gross, type: money, sign: leading, length: 11 }
      - { name: Straight Pay, field: straightPay, type: money, sign: leading, length: 11 }
      - { name: Normal AS Amount, field: contribution, type: money, sign: leading, length: 11 }
      - { name: Num of Hours Worked, field: hours, type: number, decimals: 2, sign: leading, length: 11 }
      - { name: Standard Work Hours, field: standardHours, type: number, decimals: 2, length: 11 }
      - { name: Last Name, field: lastName, length: 40 }
      - { name: First Name, field: firstName, length: 40 }
      - { name: Filler, length: 313 }
