# Oklahoma's School Personnel Records for support staff, from Infinite Campus's help page for its Support Records
# extract (October 2022). It goes to the State Department of Education (OSDE), which has not certified these files.
# A row holds a year's expected pay in `regular`, and the snapshot date in `pay_date`.
id: ok-spr
title: Oklahoma School Personnel Records

columns:
  county_code: { kind: code, about: The first two characters of the state district number }
  district_code: { kind: code, about: Its last four characters }
  hispanic: { kind: flag, about: Hispanic }
  american_indian: { kind: flag, about: American Indian or Alaska Native }
  asian: { kind: flag, about: Asian }
  black: { kind: flag, about: Black }
  pacific_islander: { kind: flag, about: Pacific Islander }
  white: { kind: flag, about: White }
  srn: { kind: code, about: 'The Salary Record Number, which ties a benefit to a salary' }
  site_code: { kind: code, about: The site of the ledger account }
  job_code: { kind: code, about: The OCAS job classification }
  object_code: { kind: code, about: The OCAS object }
  days_employed: { kind: quantity, about: Days that the person is expected to work }
  hours_per_day: { kind: quantity, about: Hours employed each day }
  contract_days: { kind: quantity, about: The position's days in a full year }
  share: { kind: quantity, about: The percentage of the pay that is charged to this row }
  federal_salary: { kind: money, about: The part of this row's salary that is paid from federal funds }
  federal_project: { kind: code, about: The OCAS project of those funds }
  benefit_code: { kind: code, about: The benefit's pay description code }
  benefit_cost: { kind: money, about: What the benefit costs the district in one deduction period }
  benefit_periods: { kind: quantity, about: Deduction periods in a year }
  federal_benefit: { kind: money, about: The part of the year's benefit that is paid from federal funds }

codes:
  sex: { F: Female, M: Male }

reports:
  - id: header
    title: Staff Header
    <<: &snapshot
      every: pay-date
      # No way to correct a report is known, so a difference is left to a person.
      corrections: delta
      byHand:
        adjustment: This record changed after it was filed. Ask OSDE how to correct it.
        late: This record was missing when the report was filed. Ask OSDE how to add it.
    by: pay_date
    compare: [last_name, first_name, middle_name, sex, email]
    layout: header
    ruleFor: { too-long: OKSPR-015 }
    rules:
      - { id: OKSPR-003, says: A person has one header., check: stated }
      - { id: OKSPR-010, says: The county code has two characters., check: like, columns: county_code, pattern: '\w{2}' }
      - { id: OKSPR-010, says: The district code has four characters., check: like, columns: district_code, pattern: '\w{4}' }
      - { id: OKSPR-011, says: Gender is M or F., check: listed, column: sex, codes: sex }
      - id: OKSPR-011
        says: Gender and each race and ethnicity flag are given.
        check: required
        columns: [sex, hispanic, american_indian, asian, black, pacific_islander, white]
      - { id: OKSPR-015, says: Names and the email address fit their fields., check: stated }

  - id: salary
    title: Salary
    <<: *snapshot
    after: header
    having: regular
    by: [pay_date, srn, site_code, job_code, object_code, federal_project]
    amounts:
      salary: { columns: regular, percent: share, round: whole }
      federal: { columns: federal_salary, round: whole }
    omitZero: true
    layout: salary
    ruleFor: { too-long: OKSPR-012 }
    rules:
      - { id: OKSPR-004, says: A salary row's person has a header., check: enrolledFirst, report: header, same: pay_date }
      - { id: OKSPR-007, says: Rows with the same SRN and codes are added up into one record., check: stated }
      - { id: OKSPR-008, says: A salary of zero is left out., check: stated }
      - &site { id: OKSPR-010, says: A site code has three characters., check: like, columns: site_code, pattern: '\w{3}' }
      - &ocas { id: OKSPR-010, says: An OCAS code has three digits., check: like, columns: [job_code, object_code, benefit_code, federal_project], pattern: '\d{3}' }
      - &srn { id: OKSPR-010, says: An SRN has up to five digits., check: like, columns: srn, pattern: '\d{1,5}' }
      - &amounts { id: OKSPR-012, says: Amounts are whole dollars up to 999999., check: stated }

  - id: fringe
    title: Fringe Benefit
    <<: *snapshot
    after: [header, salary]
    having: benefit_cost
    by: [pay_date, srn, site_code, job_code, benefit_code, federal_project]
    amounts:
      benefit: { columns: benefit_cost, times: benefit_periods, round: whole }
      federal: { columns: federal_benefit, round: whole }
    omitZero: true
    layout: fringe
    ruleFor: { too-long: OKSPR-012 }
    rules:
      - { id: OKSPR-005, says: A fringe row's person has a header., check: enrolledFirst, report: header, same: pay_date }
      - { id: OKSPR-006, says: A fringe row's SRN is on one of the person's salary rows., check: enrolledFirst, report: salary, same: [pay_date, srn] }
      - { id: OKSPR-009, says: 'A salary of zero has no row, so OKSPR-006 holds a benefit that points to it.', check: stated }
      - *site
      - *ocas
      - *srn
      - *amounts

notChecked:
  OKSPR-001: The extract must hold only those with an active assignment in the reporting year.
  OKSPR-002: The extract must leave out those who left before July 1.
  OKSPR-013: This definition fills only the first of the seven federal projects.
  OKSPR-014: No shared rule compares two amounts of a record.

# Positions marked as known are added up from the vendor's widths, as far as the first width that it does not give.
# The rest, the padding, the scale of days and hours, and the order of the federal fields are ours.
layouts:
  - id: header
    title: Header
    <<: &draft { edition: draft, evidence: draft, source: OSDE's upload layout for support staff, format: fixed }
    records:
      - name: detail
        fields:
          - { name: County Code, field: county_code, start: 1, length: 2, required: true, known: true }
          - { name: District Code, field: district_code, start: 3, length: 4, required: true, known: true }
          - { name: SSN, field: ssn, type: digits, start: 7, length: 9, required: true, known: true }
          - { name: Last Name, field: last_name, start: 16, length: 20, required: true, known: true }
          - { name: First Name, field: first_name, start: 36, length: 12, required: true, known: true }
          - { name: Middle Initial, field: middleInitial, start: 48, length: 1, known: true }
          - { name: Gender, field: sex, start: 49, length: 1, known: true }
          - { name: Hispanic, field: hispanic, start: 50, length: 1, known: true }
          - { name: American Indian or Alaska Native, field: american_indian, start: 51, length: 1, known: true }
          - { name: Asian, field: asian, start: 52, length: 1, known: true }
          - { name: Black, field: black, start: 53, length: 1, known: true }
          - { name: Pacific Islander, field: pacific_islander, start: 54, length: 1, known: true }
          - { name: White, field: white, start: 55, length: 1, known: true }
          - { name: Reason for Leaving, length: 2, note: Its width is not known }
          - { name: E-mail, field: email, length: 70 }

  - id: salary
    title: Salary
    <<: *draft
    records:
      - name: detail
        fields:
          - { name: County Code, field: county_code, start: 1, length: 2, required: true, known: true }
          - { name: District Code, field: district_code, start: 3, length: 4, required: true, known: true }
          - { name: Site Code, field: site_code, start: 7, length: 3, required: true, known: true }
          - { name: SSN, field: ssn, type: digits, start: 10, length: 9, required: true, known: true }
          - { name: Job Code, field: job_code, type: digits, start: 19, length: 3, required: true, known: true }
          - { name: Filler, length: 1, note: Its width is not known }
          - { name: Days Employed, field: days_employed, type: number, decimals: 0, length: 4 }
          - { name: Hours per Day, field: hours_per_day, type: number, decimals: 2, length: 4 }
          - { name: Days in Contract, field: contract_days, type: number, decimals: 0, length: 4 }
          - { name: Salary Amount, field: salary, type: money, decimals: 0, length: 6, required: true }
          - { name: Object Code, field: object_code, type: digits, length: 3, required: true }
          - { name: FICA, constant: 'Y', length: 1, note: The vendor always sends Y }
          - { name: Federal Salary 1, field: federal, type: money, decimals: 0, length: 6 }
          - { name: Federal Salary 2-7, length: 36 }
          - { name: Federal Project 1, field: federal_project, type: digits, length: 3 }
          - { name: Federal Project 2-7, length: 18 }
          - { name: SRN, field: srn, type: digits, length: 5, required: true }

  - id: fringe
    title: Fringe Benefit
    <<: *draft
    records:
      - name: detail
        fields:
          - { name: County Code, field: county_code, start: 1, length: 2, required: true, known: true }
          - { name: District Code, field: district_code, start: 3, length: 4, required: true, known: true }
          - { name: Site Code, field: site_code, start: 7, length: 3, required: true, known: true }
          - { name: SSN, field: ssn, type: digits, start: 10, length: 9, required: true, known: true }
          - { name: Pay Description Code, field: benefit_code, type: digits, start: 19, length: 3, required: true, known: true }
          - { name: Job Code, field: job_code, type: digits, start: 22, length: 3, required: true, known: true }
          - { name: Filler, length: 1, note: Its width is not known }
          - { name: Amount, field: benefit, type: money, decimals: 0, length: 6, required: true }
          - { name: Federal Amount 1, field: federal, type: money, decimals: 0, length: 6 }
          - { name: Federal Amount 2-7, length: 36 }
          - { name: Federal Project 1, field: federal_project, type: digits, length: 3 }
          - { name: Federal Project 2-7, length: 18 }
          - { name: SRN, field: srn, type: digits, length: 5, required: true }
