# An invented plan: every field, code, rate, rule and due date here is made up. Only its manner is taken from life:
# a demographic file and a payroll file for each pay date, with a file of rejections coming back.
# docs/connectors/generic.md explains each key.
id: maple
title: Maple Pension Plan (invented)
memberId: sin

columns:
  sin: { kind: text, about: Social Insurance Number }
  province: { kind: code, about: Province or territory }
  postal_code: { kind: code, about: Postal code }

codes:
  plan: { FT: Full time, PT: Part time }
  termination: { V: Voluntary, I: Involuntary }
  rejection: { R01: No such member, R02: The pay period is already reported }

rates:
  contribution:
    title: Contribution rates
    rule: MAPLE-010
    by: plan
    values: { member: percent, employer: percent }
    rows:
      - { plan: FT, from: 2024-01-01, member: 6.50, employer: 8.50 }
      - { plan: FT, from: 2025-07-01, member: 7.00, employer: 9.00 }
      - { plan: PT, from: 2024-01-01, member: 5.00, employer: 6.00 }

reports:
  - id: demographic
    title: Demographic
    every: pay-date
    enrolls: true
    corrections: restate
    layout: demographic
    rules:
      - &sin { id: MAPLE-001, says: A SIN has nine digits., check: like, columns: sin, pattern: '\d{9}' }
      - &plan { id: MAPLE-002, says: The plan is known., check: listed, column: plan, codes: plan }
      - { id: MAPLE-003, says: A member is fully described., check: required, columns: [last_name, first_name, birth_date, plan, hire_date] }
      - { id: MAPLE-004, says: A termination has its reason., check: together, columns: [termination_date, termination_reason] }
      - { id: MAPLE-004, says: The reason is known., check: listed, column: termination_reason, codes: termination }
      - { id: MAPLE-005, says: A member is born before being hired., check: inOrder, columns: [birth_date, hire_date] }
    response: { layout: rejections, rule: MAPLE-020, match: sin, reason: code, codes: rejection }

  - id: payroll
    title: Payroll
    every: pay-date
    after: demographic
    due: { days: 7 }
    by: [plan, period_start, period_end]
    pensionable: [regular, retro]
    contributions:
      member: { columns: member_pretax, rate: contribution.member }
      employer: { columns: employer_contribution, rate: contribution.employer }
    amounts:
      hours: { columns: hours }
    corrections: delta
    layout: payroll
    rules:
      - *sin
      - *plan
      - { id: MAPLE-011, says: Pay has its plan and pay period., check: required, columns: [plan, period_start, period_end] }
      - { id: MAPLE-012, says: Contributions are what the rates give., check: matchesRate }
      - { id: MAPLE-013, says: The plan knows the member., check: enrolledFirst, report: demographic }
      - { id: MAPLE-014, says: A pay period has 14 days., check: onCalendar, days: 14 }
      - { id: MAPLE-015, says: Regular pay moves by no more than a quarter., check: steady, columns: regular, percent: 25 }
      - { id: MAPLE-016, says: The report is on time., check: onTime }
    response: { layout: rejections, rule: MAPLE-020, match: [sin, period_end], reason: code, codes: rejection }

layouts:
  - id: demographic
    title: Demographic File
    # A draft goes only to the sandbox. A layout taken from a real plan's specification is "supplied".
    <<: &invented { edition: invented, evidence: draft, source: a real plan's file specification, format: delimited }
    fileName: 'DEMO_{employer}_{YYYYMMDD}_{sequence}.csv'
    headings: true
    quoted: true
    charset: utf-8
    records:
      - name: detail
        fields:
          - { name: Employer, field: employerId, required: true }
          - { name: SIN, field: sin, type: digits, length: 9, required: true }
          - { name: Action, field: postingKind, codes: { regular: ADD, changed: CHANGE, withdrawn: REMOVE } }
          - { name: Last Name, field: last_name, length: 40, required: true }
          - { name: First Name, field: first_name, length: 40, required: true }
          - { name: Birth Date, field: birth_date, type: date, required: true }
          - { name: Address, field: address_1, length: 60 }
          - { name: City, field: city, length: 30 }
          - { name: Province, field: province, length: 2 }
          - { name: Postal Code, field: postal_code, length: 7 }
          - { name: Plan, field: plan, required: true }
          - { name: Hire Date, field: hire_date, type: date, required: true }
          - { name: Termination Date, field: termination_date, type: date }
          - { name: Termination Reason, field: termination_reason }

  - id: payroll
    title: Payroll File
    <<: *invented
    fileName: 'PAY_{employer}_{YYYYMMDD}_{sequence}.csv'
    records:
      - name: header
        of: file
        fields:
          - { name: Record Type, constant: H }
          - { name: Employer, field: employerId, required: true }
          - { name: Pay Date, field: reportEnd, type: date, required: true }
      - name: detail
        fields:
          - { name: Record Type, constant: D }
          - { name: SIN, field: sin, type: digits, length: 9, required: true }
          - { name: Kind, field: postingKind, codes: { regular: REG, late: LATE, adjustment: ADJ } }
          - { name: Plan, field: plan, required: true }
          - { name: Period Start, field: period_start, type: date, required: true }
          - { name: Period End, field: period_end, type: date, required: true }
          - { name: Hours, field: hours, type: number, decimals: 2, sign: leading }
          - { name: Pensionable Earnings, field: pensionable, type: money, sign: leading }
          - { name: Member Contribution, field: member, type: money, sign: leading }
          - { name: Employer Contribution, field: employer, type: money, sign: leading }
      - name: trailer
        of: file
        after: true
        fields:
          - { name: Record Type, constant: T }
          - { name: Records, count: detail }
          - { name: Contributions, sum: [detail.member, detail.employer], sign: leading }

  - id: rejections
    title: Rejected Records
    <<: *invented
    headings: true
    records:
      - name: detail
        fields:
          - { name: SIN, field: sin, type: digits, required: true }
          - { name: Period End, field: period_end, type: date }
          - { name: Code, field: code, required: true }
