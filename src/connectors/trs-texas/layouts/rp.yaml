id: rp
title: Regular Payroll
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
      - { name: Detail Record Count, count: [RP20, RP25], length: 6, note: "The vendor gives 11-16 and also a length of 9", required: true, known: true }
      - { name: Total TRS-Eligible Compensation, sum: RP20.eligible, length: 11, required: true, known: true }
      - { name: Total Performance Pay, sum: RP20.performance, length: 11, required: true, known: true }
      - { name: Total Gross Compensation, sum: RP20.gross, length: 11, required: true, known: true }
      - { name: Total Member Contributions, sum: RP20.member, length: 11, required: true, known: true }
      - { name: Total Member TRS-Care, sum: RP20.memberCare, length: 11, required: true }
      - { name: Total Employer TRS-Care, sum: RP20.employerCare, length: 11, required: true }
      - { name: Total Federal Fund or Private Grant Contribution, sum: RP20.federalFund, length: 11, required: true }
      - { name: Total Federal TRS-Care, sum: RP20.federalCare, length: 11, required: true }
      - { name: Total Statutory Minimum Contribution, sum: RP20.statutoryMinimum, length: 11, required: true }
      - { name: Total New Member Contribution, sum: RP20.newMember, length: 11, required: true }
      - { name: Total Public Education Employer Contribution, sum: RP20.publicEducation, length: 11, required: true }
      - { name: Total Service Credit Purchase Deduction, sum: RP20.servicePurchase, length: 11, required: true }
      - { name: Total Eligible Compensation Adjustment, sum: RP25.eligible, length: 12, sign: leading, positive: "+", required: true }
      - { name: Total Member Contribution Adjustment, sum: RP25.member, length: 12, sign: leading, positive: "+", required: true }
  - name: RP20
    fields:
      - { name: Record Type, constant: RP20, length: 4, known: true }
      - { name: Employee ID, field: id, length: 9, required: true, known: true }
      - { name: Birth Date, field: birthDate, type: date, format: MMDDYYYY, length: 8, required: true, known: true }
      - { name: Gender, field: gender, length: 1, required: true, known: true }
      - { name: Last Name, field: lastName, length: 30, required: true, known: true }
      - { name: First Name, field: firstName, length: 25, known: true }
      - { name: Middle Name, field: middleName, length: 25, known: true }
      - { name: Generation, field: generation, length: 4 }
      - { name: Position Code, field: position, length: 2, required: true }
      - { name: Pay Unit, field: payUnit, length: 6 }
      - { name: Zero Days Reason, field: zeroDaysReason, length: 1 }
      - { name: Hours Worked, field: hours, type: number, length: 3, required: true }
      - { name: Hours Scheduled, field: hoursScheduled, type: number, length: 2, required: true }
      - { name: Days Worked, field: days, type: number, length: 2, required: true }
      - { name: Eligible TRS Gross Compensation, field: eligible, type: money, length: 9, required: true }
      - { name: Performance Pay, field: performance, type: money, length: 9, required: true }
      - { name: Total Gross Compensation, field: gross, type: money, length: 9, required: true }
      - { name: Member Contribution, field: member, type: money, length: 9, required: true }
      - { name: Member TRS-Care, field: memberCare, type: money, length: 9, required: true }
      - { name: Employer TRS-Care, field: employerCare, type: money, length: 9, required: true }
      - { name: Federal Fund or Private Grant Compensation, field: grant, type: money, length: 9, required: true }
      - { name: Federal Fund or Private Grant Contribution, field: federalFund, type: money, length: 9, required: true }
      - { name: Federal TRS-Care, field: federalCare, type: money, length: 9, required: true }
      - { name: State Minimum Compensation, field: stateMinimum, type: money, length: 9, required: true }
      - { name: Statutory Minimum Contribution, field: statutoryMinimum, type: money, length: 9, required: true }
      - { name: New Member Contribution, field: newMember, type: money, length: 9, required: true }
      - { name: Public Education Employer Contribution, field: publicEducation, type: money, length: 9, required: true }
      - { name: Service Credit Purchase Deduction, field: servicePurchase, type: money, length: 9, required: true }
  - name: RP25
    fields:
      - { name: Record Type, constant: RP25, length: 4, known: true }
      - { name: Employee ID, field: id, length: 9, required: true, known: true }
      - { name: Birth Date, field: birthDate, type: date, format: MMDDYYYY, length: 8, required: true, known: true }
      - { name: Gender, field: gender, length: 1, required: true, known: true }
      - { name: Last Name, field: lastName, length: 30, required: true, known: true }
      - { name: First Name, field: firstName, length: 25, known: true }
      - { name: Middle Name, field: middleName, length: 25, known: true }
      - { name: Generation, field: generation, length: 4 }
      - { name: Adjusted Month and Year, field: month, type: date, format: MMYYYY, length: 6, required: true }
      - { name: Adjustment Action, field: action, length: 6 }
      - { name: Position Code, field: position, length: 2, required: true }
      - { name: Pay Unit, field: payUnit, length: 6 }
      - { name: Zero Days Reason, field: zeroDaysReason, length: 1 }
      - { name: Hours Worked, field: hours, type: number, length: 4, sign: leading, positive: "+", required: true }
      - { name: Hours Scheduled, field: hoursScheduled, type: number, length: 3, sign: leading, positive: "+", required: true }
      - { name: Days Worked, field: days, type: number, length: 3, sign: leading, positive: "+", required: true }
      - { name: Eligible TRS Gross Compensation, field: eligible, type: money, length: 10, sign: leading, positive: "+", required: true }
      - { name: Performance Pay, field: performance, type: money, length: 10, sign: leading, positive: "+", required: true }
      - { name: Total Gross Compensation, field: gross, type: money, length: 10, sign: leading, positive: "+", required: true }
      - { name: Member Contribution, field: member, type: money, length: 10, sign: leading, positive: "+", required: true }
      - { name: Member TRS-Care, field: memberCare, type: money, length: 10, sign: leading, positive: "+", required: true }
      - { name: Employer TRS-Care, field: employerCare, type: money, length: 10, sign: leading, positive: "+", required: true }
      - { name: Federal Fund or Private Grant Compensation, field: grant, type: money, length: 10, sign: leading, positive: "+", required: true }
      - { name: Federal Fund or Private Grant Contribution, field: federalFund, type: money, length: 10, sign: leading, positive: "+", required: true }
      - { name: Federal TRS-Care, field: federalCare, type: money, length: 10, sign: leading, positive: "+", required: true }
      - { name: State Minimum Compensation, field: stateMinimum, type: money, length: 10, sign: leading, positive: "+", required: true }
      - { name: Statutory Minimum Contribution, field: statutoryMinimum, type: money, length: 10, sign: leading, positive: "+", required: true }
      - { name: New Member Contribution, field: newMember, type: money, length: 10, sign: leading, positive: "+", required: true }
      - { name: Public Education Employer Contribution, field: publicEducation, type: money, length: 10, sign: leading, positive: "+", required: true }
      - { name: Service Credit Purchase Deduction, field: servicePurchase, type: money, length: 10, sign: leading, positive: "+", required: true }
