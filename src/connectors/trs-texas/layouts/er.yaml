id: er
title: Employment After Retirement
edition: draft
evidence: draft
source: TRS's Report Formatting Guide for school districts, charter schools and service centers
format: fixed
# Known positions are from PowerSchool's documentation. The rest, and all padding and signs, are ours.
records:
  - name: header
    fields:
      - { name: RE Number, field: employer, type: digits, length: 4, required: true, known: true }
      - { name: Report Period, field: period, type: date, format: MMYYYY, length: 6, required: true, known: true }
      - { name: Detail Record Count, count: [ER20, ER25, ER27], length: 6, note: "The vendor gives 11-16 and also a length of 9", required: true, known: true }
      - { name: Total Gross Compensation, sum: ER20.gross, length: 11, required: true, known: true }
      - { name: Total Pension Surcharge, sum: ER20.pensionSurcharge, length: 11, required: true, known: true }
      - { name: Total TRS-Care Surcharge, sum: ER20.careSurcharge, length: 11, required: true, known: true }
      - { name: Total Gross Compensation Adjustment, sum: [ER25.gross, ER27.gross], length: 12, sign: leading, positive: "+", required: true }
      - { name: Total Pension Surcharge Adjustment, sum: [ER25.pensionSurcharge, ER27.pensionSurcharge], length: 12, sign: leading, positive: "+", required: true }
      - { name: Total TRS-Care Surcharge Adjustment, sum: [ER25.careSurcharge, ER27.careSurcharge], length: 12, sign: leading, positive: "+", required: true }
  - name: ER20
    fields:
      - { name: Record Type, constant: ER20, length: 4, known: true }
      - { name: Employee ID, field: id, length: 9, required: true, known: true }
      - { name: Birth Date, field: birthDate, type: date, format: MMDDYYYY, length: 8, required: true, known: true }
      - { name: Gender, field: gender, length: 1, required: true, known: true }
      - { name: Last Name, field: lastName, length: 30, required: true, known: true }
      - { name: First Name, field: firstName, length: 25, known: true }
      - { name: Middle Name, field: middleName, length: 25 }
      - { name: Generation, field: generation, length: 4 }
      - { name: Position Code, field: position, length: 2, required: true }
      - { name: Retiree Employment Type, field: employmentType, length: 1, required: true }
      - { name: Zero Days Reason, field: zeroDaysReason, length: 1 }
      - { name: Third Party Flag, field: thirdParty, length: 1 }
      - { name: Begin Date, field: begin, type: date, format: MMDDYYYY, length: 8 }
      - { name: End Date, field: end, type: date, format: MMDDYYYY, length: 8 }
      - { name: Hours Worked, field: hours, type: number, length: 3, required: true }
      - { name: Days Worked, field: days, type: number, length: 2, required: true }
      - { name: Total Gross Compensation, field: gross, type: money, length: 9, required: true }
      - { name: Pension Surcharge, field: pensionSurcharge, type: money, length: 9, required: true }
      - { name: TRS-Care Surcharge, field: careSurcharge, type: money, length: 9, required: true }
  - name: ER25
    fields:
      - { name: Record Type, constant: ER25, length: 4 }
      - { name: Employee ID, field: id, length: 9, required: true }
      - { name: Birth Date, field: birthDate, type: date, format: MMDDYYYY, length: 8, required: true }
      - { name: Gender, field: gender, length: 1, required: true }
      - { name: Last Name, field: lastName, length: 30, required: true }
      - { name: First Name, field: firstName, length: 25 }
      - { name: Middle Name, field: middleName, length: 25 }
      - { name: Generation, field: generation, length: 4 }
      - { name: Adjusted Month and Year, field: month, type: date, format: MMYYYY, length: 6, required: true }
      - { name: Position Code, field: position, length: 2, required: true }
      - { name: Retiree Employment Type, field: employmentType, length: 1, required: true }
      - { name: Zero Days Reason, field: zeroDaysReason, length: 1 }
      - { name: Third Party Flag, field: thirdParty, length: 1 }
      - { name: Begin Date, field: begin, type: date, format: MMDDYYYY, length: 8 }
      - { name: End Date, field: end, type: date, format: MMDDYYYY, length: 8 }
      - { name: Hours Worked, field: hours, type: number, length: 3, required: true }
      - { name: Days Worked, field: days, type: number, length: 2, required: true }
      - { name: Total Gross Compensation, field: gross, type: money, length: 9, required: true }
      - { name: Pension Surcharge, field: pensionSurcharge, type: money, length: 9, required: true }
      - { name: TRS-Care Surcharge, field: careSurcharge, type: money, length: 9, required: true }
  - name: ER27
    fields:
      - { name: Record Type, constant: ER27, length: 4, known: true }
      - { name: Employee ID, field: id, length: 9, required: true, known: true }
      - { name: Birth Date, field: birthDate, type: date, format: MMDDYYYY, length: 8, required: true, known: true }
      - { name: Gender, field: gender, length: 1, required: true, known: true }
      - { name: Last Name, field: lastName, length: 30, required: true, known: true }
      - { name: First Name, field: firstName, length: 25, known: true }
      - { name: Middle Name, field: middleName, length: 25 }
      - { name: Generation, field: generation, length: 4 }
      - { name: Adjusted Month and Year, field: month, type: date, format: MMYYYY, length: 6, required: true }
      - { name: Position Code, field: position, length: 2, required: true }
      - { name: Retiree Employment Type, field: employmentType, length: 1, required: true }
      - { name: Zero Days Reason, field: zeroDaysReason, length: 1 }
      - { name: Third Party Flag, field: thirdParty, length: 1 }
      - { name: Begin Date, field: begin, type: date, format: MMDDYYYY, length: 8 }
      - { name: End Date, field: end, type: date, format: MMDDYYYY, length: 8 }
      - { name: Hours Worked, field: hours, type: number, length: 4, sign: leading, positive: "+", required: true }
      - { name: Days Worked, field: days, type: number, length: 3, sign: leading, positive: "+", required: true }
      - { name: Total Gross Compensation, field: gross, type: money, length: 10, sign: leading, positive: "+", required: true }
      - { name: Pension Surcharge, field: pensionSurcharge, type: money, length: 10, sign: leading, positive: "+", required: true }
      - { name: TRS-Care Surcharge, field: careSurcharge, type: money, length: 10, sign: leading, positive: "+", required: true }
      - { name: New Total Gross Compensation, field: newGross, type: money, length: 9 }
      - { name: New Pension Surcharge, field: newPensionSurcharge, type: money, length: 9 }
      - { name: New TRS-Care Surcharge, field: newCareSurcharge, type: money, length: 9 }
