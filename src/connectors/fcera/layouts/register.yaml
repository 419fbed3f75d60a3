id: register
title: Deduction Register
edition: "2011-04"
evidence: agency
source: FCERA's request for proposals for a pension administration system, April 2011 (names, positions and widths only)
format: fixed
# FCERA gives no types or formats. Those here are ours, and a feed's settings.formats takes their place.
records:
  - name: deduction
    length: 180
    fields:
      - { name: PPB Date, field: periodStart, start: 1, length: 8, type: date, format: MMDDYYYY, required: true }
      - { name: PPE Date, field: periodEnd, start: 9, length: 8, type: date, format: MMDDYYYY, required: true }
      - { name: Emplid, field: employeeId, start: 17, length: 8, required: true }
      - { name: SSN, field: ssn, start: 25, length: 9, type: digits, required: true }
      - { name: Name, field: name, start: 34, length: 50, required: true }
      - { name: Off Cycle, field: offCycle, start: 84, length: 1 }
      - { name: Membership, field: membership, start: 85, length: 6 }
      - { name: Curr Contrib, field: currContrib, start: 91, length: 10, type: money, sign: leading }
      - { name: Misc Mkup, field: miscMkup, start: 101, length: 10, type: money, sign: leading }
      - { name: Safety Mkup, field: safetyMkup, start: 111, length: 10, type: money, sign: leading }
      - { name: Misc COL, field: miscCol, start: 121, length: 10, type: money, sign: leading }
      - { name: Safety COL, field: safetyCol, start: 131, length: 10, type: money, sign: leading }
      - { name: Supp Ee, field: suppEe, start: 141, length: 10, type: money, sign: leading }
      - { name: Safety Supp Ee, field: safetySuppEe, start: 151, length: 10, type: money, sign: leading }
      - { name: Supp mkup, field: suppMkup, start: 161, length: 10, type: money, sign: leading }
      - { name: Supp Col mkup, field: suppColMkup, start: 171, length: 10, type: money, sign: leading }
