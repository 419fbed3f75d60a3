id: ed
title: Employee Data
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
      - { name: Detail Record Count, count: [ED20, ED25, ED40, ED45, ED90], length: 9, required: true, known: true }
  - name: ED20
    fields:
      - { name: Record Type, constant: ED20, length: 4, known: true }
      - { name: Employee ID, field: id, length: 9, required: true, known: true }
      - { name: Birth Date, field: birthDate, type: date, format: MMDDYYYY, length: 8, required: true, known: true }
      - { name: Gender, field: gender, length: 1, required: true, known: true }
      - { name: Last Name, field: lastName, length: 30, required: true, known: true }
      - { name: First Name, field: firstName, length: 25, known: true }
      - { name: Middle Name, field: middleName, length: 25, known: true }
      - { name: Generation, field: generation, length: 4 }
      - { name: Address Line 1, field: address1, length: 50 }
      - { name: Address Line 2, field: address2, length: 50 }
      - { name: City, field: city, length: 30 }
      - { name: State, field: state, length: 2 }
      - { name: ZIP Code, field: zip, length: 10 }
  - name: ED25
    fields:
      - { name: Record Type, constant: ED25, length: 4, known: true }
      - { name: Employee ID, field: id, length: 9, required: true, known: true }
      - { name: Birth Date, field: birthDate, type: date, format: MMDDYYYY, length: 8, required: true, known: true }
      - { name: Gender, field: gender, length: 1, required: true, known: true }
      - { name: Last Name, field: lastName, length: 30, required: true, known: true }
      - { name: First Name, field: firstName, length: 25, known: true }
      - { name: Middle Name, field: middleName, length: 25 }
      - { name: Generation, field: generation, length: 4 }
      - { name: New Employee ID, field: newId, length: 9 }
      - { name: New Birth Date, field: newBirthDate, type: date, format: MMDDYYYY, length: 8 }
      - { name: New Gender, field: newGender, length: 1 }
      - { name: New Last Name, field: newLastName, length: 30 }
      - { name: New First Name, field: newFirstName, length: 25 }
      - { name: New Middle Name, field: newMiddleName, length: 25 }
      - { name: New Generation, field: newGeneration, length: 4 }
      - { name: New Address Line 1, field: newAddress1, length: 50 }
      - { name: New Address Line 2, field: newAddress2, length: 50 }
      - { name: New City, field: newCity, length: 30 }
      - { name: New State, field: newState, length: 2 }
      - { name: New ZIP Code, field: newZip, length: 10 }
  - name: ED40
    fields:
      - { name: Record Type, constant: ED40, length: 4, known: true }
      - { name: Employee ID, field: id, length: 9, required: true, known: true }
      - { name: Birth Date, field: birthDate, type: date, format: MMDDYYYY, length: 8, required: true, known: true }
      - { name: Gender, field: gender, length: 1, required: true, known: true }
      - { name: Last Name, field: lastName, length: 30, required: true, known: true }
      - { name: First Name, field: firstName, length: 25, known: true }
      - { name: Middle Name, field: middleName, length: 25, known: true }
      - { name: Generation, field: generation, length: 4 }
      - { name: Position Code, field: position, length: 2, required: true }
      - { name: TRS Eligibility Flag, field: eligible, length: 1, required: true }
      - { name: Employment Type, field: employmentType, length: 1, required: true }
      - { name: FTE Hours, field: fteHours, type: number, decimals: 2, length: 4, required: true }
      - { name: Pay Unit, field: payUnit, length: 6, required: true }
      - { name: Hourly Rate, field: hourlyRate, type: money, length: 6 }
      - { name: ERS Retiree Health Flag, field: ersRetireeHealth, length: 1 }
      - { name: Non-Standard Work Week Flag, field: nonstandardWeek, length: 1 }
      - { name: Original Hire Date, field: hireDate, type: date, format: MMDDYYYY, length: 8 }
      - { name: Contract Begin Date, field: begin, type: date, format: MMDDYYYY, length: 8, required: true }
      - { name: Contract End Date, field: end, type: date, format: MMDDYYYY, length: 8, required: true }
  - name: ED45
    fields:
      - { name: Record Type, constant: ED45, length: 4, known: true }
      - { name: Employee ID, field: id, length: 9, required: true, known: true }
      - { name: Birth Date, field: birthDate, type: date, format: MMDDYYYY, length: 8, required: true, known: true }
      - { name: Gender, field: gender, length: 1, required: true, known: true }
      - { name: Last Name, field: lastName, length: 30, required: true, known: true }
      - { name: First Name, field: firstName, length: 25, known: true }
      - { name: Middle Name, field: middleName, length: 25, known: true }
      - { name: Generation, field: generation, length: 4 }
      - { name: Reason Code, field: reason, length: 1, required: true }
      - { name: Position Code, field: position, length: 2, required: true }
      - { name: TRS Eligibility Flag, field: eligible, length: 1, required: true }
      - { name: Employment Type, field: employmentType, length: 1, required: true }
      - { name: FTE Hours, field: fteHours, type: number, decimals: 2, length: 4, required: true }
      - { name: Pay Unit, field: payUnit, length: 6, required: true }
      - { name: Hourly Rate, field: hourlyRate, type: money, length: 6 }
      - { name: ERS Retiree Health Flag, field: ersRetireeHealth, length: 1 }
      - { name: Non-Standard Work Week Flag, field: nonstandardWeek, length: 1 }
      - { name: Original Hire Date, field: hireDate, type: date, format: MMDDYYYY, length: 8 }
      - { name: Contract Begin Date, field: begin, type: date, format: MMDDYYYY, length: 8, required: true }
      - { name: Contract End Date, field: end, type: date, format: MMDDYYYY, length: 8, required: true }
      - { name: New Position Code, field: newPosition, length: 2 }
      - { name: New TRS Eligibility Flag, field: newEligible, length: 1 }
      - { name: New Employment Type, field: newEmploymentType, length: 1 }
      - { name: New FTE Hours, field: newFteHours, type: number, decimals: 2, length: 4 }
      - { name: New Pay Unit, field: newPayUnit, length: 6 }
      - { name: New Hourly Rate, field: newHourlyRate, type: money, length: 6 }
      - { name: New ERS Retiree Health Flag, field: newErsRetireeHealth, length: 1 }
      - { name: New Non-Standard Work Week Flag, field: newNonstandardWeek, length: 1 }
      - { name: New Original Hire Date, field: newHireDate, type: date, format: MMDDYYYY, length: 8 }
      - { name: New Contract Begin Date, field: newBegin, type: date, format: MMDDYYYY, length: 8 }
      - { name: New Contract End Date, field: newEnd, type: date, format: MMDDYYYY, length: 8 }
  - name: ED90
    fields:
      - { name: Record Type, constant: ED90, length: 4, known: true }
      - { name: Employee ID, field: id, length: 9, required: true, known: true }
      - { name: Birth Date, field: birthDate, type: date, format: MMDDYYYY, length: 8, required: true, known: true }
      - { name: Gender, field: gender, length: 1, required: true, known: true }
      - { name: Last Name, field: lastName, length: 30, required: true, known: true }
      - { name: First Name, field: firstName, length: 25, known: true }
      - { name: Middle Name, field: middleName, length: 25, known: true }
      - { name: Generation, field: generation, length: 4 }
      - { name: Termination Date, field: terminationDate, type: date, format: MMDDYYYY, length: 8, required: true }
      - { name: Termination Reason, field: reason, length: 1, required: true }
      - { name: Final Report Month and Year, field: finalMonth, type: date, format: MMYYYY, length: 6, required: true }
      - { name: Annualized Eligible Compensation, field: annualizedPay, type: money, length: 9 }
