id: er-summary
title: ER Summary
edition: draft
evidence: draft
source: the PSRS/PEERS Interface File Definition - Employer Reporting Subsystem
format: delimited
delimiter: '~'
# What is marked known has its place from PowerSchool's documentation of March 2026. The rest, and all formats, are ours.
records:
  - name: header
    fields:
      - { name: Record Type, constant: ERS }
      - { name: Employer ID, field: employerId, type: digits, length: 4, required: true }
      - { name: School Year, field: schoolYear, type: digits, required: true }
      - { name: Reporting Type, field: reportingType, length: 1 }
  - name: enrollmentHeader
    fields:
      - { name: Record Type, constant: '001', known: true }
      - { name: Count, count: enrollment, known: true }
  - name: enrollment
    fields:
      - { name: Record Type, constant: '111', known: true }
      - { name: SSN, field: ssn, type: digits, length: 9, required: true, known: true }
      - { name: Last Name, field: lastName, required: true, known: true }
      - { name: First Name, field: firstName, required: true, known: true }
      - { name: Middle Name, field: middleName, known: true }
      - { name: Name Suffix, field: suffix, known: true }
      - { name: Address Line 1, field: address1, known: true }
      - { name: Address Line 2, field: address2, known: true }
      - { name: Suite or Apartment, field: apartment, known: true }
      - { name: City, field: city, known: true }
      - { name: State, field: state, known: true }
      - { name: Zip Code, field: zip, type: digits, length: 5, known: true }
      - { name: Hire Date, field: hireDate, type: date, format: MM/DD/YYYY, required: true }
      - { name: Wage Type, field: wageType, length: 1, required: true }
  - name: demographicHeader
    fields:
      - { name: Record Type, constant: '002', known: true }
      - { name: Count, count: demographic, known: true }
  - name: demographic
    fields:
      - { name: Record Type, constant: '222', known: true }
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: Last Name, field: lastName, required: true }
      - { name: First Name, field: firstName, required: true }
      - { name: Middle Name, field: middleName }
      - { name: Name Suffix, field: suffix }
      - { name: Address Line 1, field: address1 }
      - { name: Address Line 2, field: address2 }
      - { name: Suite or Apartment, field: apartment }
      - { name: City, field: city }
      - { name: State, field: state }
      - { name: Zip Code, field: zip, type: digits, length: 5 }
  - name: payrollHeader
    fields:
      - { name: Record Type, constant: '003', known: true }
      - { name: Count, count: payroll, known: true }
  - name: payroll
    fields:
      - { name: Record Type, constant: '333', known: true }
      - { name: SSN, field: ssn, type: digits, length: 9, required: true, known: true }
      - { name: Last Name, field: lastName, required: true, known: true }
      - { name: First Name, field: firstName, required: true, known: true }
      - { name: Middle Name, field: middleName, known: true }
      - { name: Name Suffix, field: suffix, known: true }
      - { name: Wage Type, field: wageType, length: 1, required: true, known: true }
      - { name: Gross Salary, field: gross, type: money, sign: leading, required: true, known: true }
      - { name: Retirement Salary, field: retirementSalary, type: money, sign: leading, required: true, known: true }
      - { name: Employer Contribution, field: employer, type: money, sign: leading, required: true, known: true }
      - { name: Employee Contribution, field: member, type: money, sign: leading, required: true, known: true }
      - { name: Payroll Start Date, field: start, type: date, format: MM/DD/YYYY }
      - { name: Payroll End Date, field: end, type: date, format: MM/DD/YYYY }
      - { name: Hours, field: hours, type: number, decimals: 2, sign: leading }
      - { name: Annual Base Salary, field: annualBase, type: money }
      - { name: Base Salary Change Type, field: baseChange, note: The codes are not known }
      - { name: Employment Status, field: status, codes: { military: M, sick: S, active: active, absence: absence, terminated: terminated }, note: Only the codes M and S are known }
      - { name: Employment Status Date, field: statusDate, type: date, format: MM/DD/YYYY }
      - { name: Final Pay, field: finalPay, length: 1 }
      - { name: Career Ladder, field: careerLadder, length: 1 }
      - { name: Position Code, field: position, type: digits, length: 3 }
      - { name: Term of Position, field: term, type: digits, length: 2 }
      - { name: Part Time, field: partTime, length: 1 }
      - { name: Payroll Cycle, field: cycle, length: 1 }
