id: demographic
title: Demographic
edition: 2022-10
evidence: vendor
source: Infinite Campus's PERA Demographics Extract (October 2022), with positions 1 to 19 from PowerSchool ERP and 101 to 103 from NEOGOV
format: fixed
# The record ends with a filler whose length is not known, so it is left off.
records:
  - name: demographic
    fields:
      - { name: Transaction Code, constant: '42', start: 1, length: 2 }
      - { name: Employer Number, field: employerNumber, type: digits, start: 3, length: 6, required: true }
      - { name: Plan ID, field: plan, type: digits, start: 9, length: 2, required: true }
      - { name: Social Security Number, field: ssn, type: digits, start: 11, length: 9, required: true }
      - { name: Last Name, field: lastName, start: 20, length: 30, required: true }
      - { name: First Name, field: firstName, start: 50, length: 30, required: true }
      - { name: Middle Initial, field: middleInitial, start: 80, length: 1 }
      - { name: Title Following Name, field: suffix, start: 81, length: 4 }
      - { name: Hire Date, field: hireDate, type: date, format: CCYYMMDD, start: 85, length: 8 }
      - { name: Eligibility Date, field: eligibilityDate, type: date, format: CCYYMMDD, start: 93, length: 8 }
      - { name: Exclusion Code, field: exclusionCode, start: 101, length: 3 }
      - { name: Member Employment Status, field: status, start: 104, length: 2, required: true, note: Positions from here on are added up from the widths }
      - { name: Member Employment Status Effective Date, field: effectiveDate, type: date, format: CCYYMMDD, start: 106, length: 8, required: true }
      - { name: Position Code, field: positionCode, start: 114, length: 4 }
      - { name: Position Class, field: positionClass, start: 118, length: 2 }
      - { name: Job Title, field: jobTitle, start: 120, length: 30 }
      - { name: Birth Last Name, field: birthLastName, start: 150, length: 30 }
      - { name: Sex, field: sex, start: 180, length: 1 }
      - { name: Date of Birth, field: birthDate, type: date, format: CCYYMMDD, start: 181, length: 8 }
      - { name: Address Attn., start: 189, length: 30 }
      - { name: Address 1, field: address1, start: 219, length: 40 }
      - { name: Address 2, field: address2, start: 259, length: 40 }
      - { name: City, field: city, start: 299, length: 20 }
      - { name: State, field: state, start: 319, length: 2 }
      - { name: Zip Code, field: zip, type: digits, start: 321, length: 5 }
      - { name: Zip + Four, field: zipExtension, type: digits, start: 326, length: 4 }
