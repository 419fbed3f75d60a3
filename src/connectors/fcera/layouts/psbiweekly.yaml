id: psbiweekly
title: PSBiweekly
edition: "2011-04"
evidence: agency
source: FCERA's request for proposals for a pension administration system, April 2011 (names, positions and widths only)
format: fixed
# FCERA gives no types or formats. Those here are ours, and a feed's settings.formats takes their place.
records:
  - name: member
    length: 487
    fields:
      - { name: EEId, field: employeeId, start: 1, length: 8, required: true }
      - { name: Ssn, field: ssn, start: 9, length: 9, type: digits, required: true }
      - { name: Name, field: name, start: 18, length: 50, required: true }
      - { name: Addr1, field: address1, start: 68, length: 35 }
      - { name: Addr2, field: address2, start: 103, length: 35 }
      - { name: City, field: city, start: 138, length: 30 }
      - { name: State, field: state, start: 168, length: 2 }
      - { name: Zip, field: zip, start: 170, length: 10 }
      - { name: Birthdate, field: birthDate, start: 180, length: 8, type: date, format: MMDDYYYY, required: true }
      - { name: ServiceDate, field: serviceDate, start: 188, length: 8, type: date, format: MMDDYYYY }
      - { name: RetEntryDate, field: entryDate, start: 196, length: 8, type: date, format: MMDDYYYY }
      - { name: EntryAge, field: entryAge, start: 204, length: 3, type: number }
      - { name: Gender, field: gender, start: 207, length: 1 }
      - { name: MaritalStatus, field: maritalStatus, start: 208, length: 1 }
      - { name: PayrollUpdate, field: payrollUpdate, start: 209, length: 8, type: date, format: MMDDYYYY }
      - { name: OldSickLeave, field: oldSickLeave, start: 217, length: 11, type: number, decimals: 2, sign: leading }
      - { name: OldAnnualLeave, field: oldAnnualLeave, start: 228, length: 11, type: number, decimals: 2, sign: leading }
      - { name: AnnualLeave, field: annualLeave, start: 239, length: 11, type: number, decimals: 2, sign: leading }
      - { name: DeptNum, field: departmentNumber, start: 250, length: 10 }
      - { name: DeptName, field: departmentName, start: 260, length: 10 }
      - { name: JobCode, field: jobCode, start: 270, length: 6 }
      - { name: JobDesc, field: jobTitle, start: 276, length: 10 }
      - { name: Class, field: employeeClass, start: 286, length: 3 }
      - { name: FTPT, field: fullOrPartTime, start: 289, length: 1 }
      - { name: RTPct, field: percentTime, start: 290, length: 3, type: number }
      - { name: Integrated, field: integrated, start: 293, length: 1 }
      - { name: Membership, field: membership, start: 294, length: 2 }
      - { name: Status, field: status, start: 296, length: 1, required: true }
      - { name: StatusDate, field: statusDate, start: 297, length: 8, type: date, format: MMDDYYYY }
      - { name: Action, field: action, start: 305, length: 3 }
      - { name: ActionReason, field: actionReason, start: 308, length: 3 }
      - { name: Sru30Y, field: thirtyYears, start: 311, length: 1 }
      - { name: Freq, field: frequency, start: 312, length: 1 }
      - { name: Pay, field: pay, start: 313, length: 11, type: money, sign: leading }
      - { name: RetCont, field: basic, start: 324, length: 10, type: money, sign: leading }
      - { name: RetCOL, field: col, start: 334, length: 10, type: money, sign: leading }
      - { name: BuybackCont, field: buyback, start: 344, length: 10, type: money, sign: leading }
      - { name: BuybackCOL, field: buybackCol, start: 354, length: 10, type: money, sign: leading }
      - { name: RetContLess162, field: basicFirst, start: 364, length: 10, type: money, sign: leading }
      - { name: RetContMore162, field: basicRest, start: 374, length: 10, type: money, sign: leading }
      - { name: RetCOLLess162, field: colFirst, start: 384, length: 10, type: money, sign: leading }
      - { name: RetCOLMore162, field: colRest, start: 394, length: 10, type: money, sign: leading }
      - { name: HoursWorked, field: hours, start: 404, length: 4, type: number }
      - { name: SuppRetCont, field: supp, start: 408, length: 10, type: money, sign: leading }
      - { name: SuppRetCOL, field: suppCol, start: 418, length: 10, type: money, sign: leading }
      - { name: SuppRetContLess162, field: suppFirst, start: 428, length: 10, type: money, sign: leading }
      - { name: SuppRetContMore162, field: suppRest, start: 438, length: 10, type: money, sign: leading }
      - { name: SuppRetCOLLess162, field: suppColFirst, start: 448, length: 10, type: money, sign: leading }
      - { name: SuppRetCOLMore162, field: suppColRest, start: 458, length: 10, type: money, sign: leading }
      - { name: SuppBuybackCont, field: suppBuyback, start: 468, length: 10, type: money, sign: leading }
      - { name: SuppBuyBack, field: suppBuybackCol, start: 478, length: 10, type: money, sign: leading }
