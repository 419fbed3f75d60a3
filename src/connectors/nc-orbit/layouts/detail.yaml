id: detail
title: Detail
edition: draft
evidence: draft
source: RSD's Employer Contribution Record Layout (File Specifications), revised May 18, 2018 or later
format: fixed
# The header is from SmartFusion's documentation. RSD's detail has 36 fields; their order and formats here are ours.
records:
  - name: header
    fields:
      - { name: Record Type, constant: H, start: 1, length: 1, known: true }
      - { name: Agency Number, field: agencyNumber, type: digits, start: 2, length: 5, required: true, known: true }
      - { name: Report Period, field: reportPeriod, type: date, format: YYYYMM, start: 7, length: 6, required: true, known: true }
      - { name: Format Version, constant: '001', start: 13, length: 3, known: true }
      - { name: File Creation Date, field: createdOn, type: date, format: YYYYMMDD, start: 16, length: 8, required: true, known: true }
  - name: detail
    fields:
      - { name: Record Type, constant: D, length: 1 }
      - { name: Agency Number, field: agencyNumber, type: digits, length: 5, required: true }
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: Member ID, field: memberId, type: digits, length: 9, required: true }
      - { name: Last Name, field: lastName, length: 50, required: true }
      - { name: First Name, field: firstName, length: 40, required: true }
      - { name: Middle Name, field: middleName, length: 40 }
      - { name: Suffix, field: suffix, length: 10 }
      - { name: Date of Birth, field: birthDate, type: date, format: YYYYMMDD, length: 8, required: true }
      - { name: Sex, field: sex, length: 1 }
      - { name: Department, field: department, length: 30 }
      - { name: Address Line 1, field: address1, start: 204, length: 50, required: true, known: true, note: From a third-hand copy of RSD's employer FAQ }
      - { name: Address Line 2, field: address2, length: 50 }
      - { name: City, field: city, length: 30 }
      - { name: State, field: state, length: 2 }
      - { name: Zip Code, field: zip, length: 10 }
      - { name: Plan Code, field: plan, length: 10, required: true }
      - { name: Job Code, field: jobCode, length: 10, required: true }
      - { name: Membership Start Date, field: membershipDate, type: date, format: YYYYMMDD, length: 8 }
      - { name: Pay Period Begin Date, field: begin, type: date, format: YYYYMMDD, length: 8, required: true }
      - { name: Pay Period End Date, field: end, type: date, format: YYYYMMDD, length: 8, required: true }
      - { name: Pay Type, field: payType, length: 10, required: true }
      - { name: Adjustment Code, field: adjustmentCode, length: 16, note: How the file spells the prior period code is not known }
      - { name: Salary, field: salary, type: money, sign: leading, positive: +, length: 12, required: true }
      - { name: Employee Contribution, field: member, type: money, sign: leading, positive: +, length: 12, required: true }
      - { name: Employer Contribution, field: employer, type: money, sign: leading, positive: +, length: 12, note: It may be only on the CSI }
      - { name: Contract Begin Date, field: contractStart, type: date, format: YYYYMMDD, length: 8 }
      - { name: Contract End Date, field: contractEnd, type: date, format: YYYYMMDD, length: 8 }
      - { name: Retirement Service Type, field: serviceType, length: 10 }
      - { name: Termination Date, field: terminationDate, type: date, format: YYYYMMDD, length: 8 }
      - { name: Termination Reason, field: terminationReason, length: 10 }
  - name: footer
    of: header
    after: true
    fields:
      - { name: Record Type, constant: F, length: 1 }
      - { name: Record Count, count: detail, decimals: 0, length: 7 }
      - { name: Total Salary, sum: detail.salary, sign: leading, positive: +, length: 14 }
      - { name: Total Contributions, sum: detail.member, sign: leading, positive: +, length: 14, note: Whether it includes the employer's share is not known }
