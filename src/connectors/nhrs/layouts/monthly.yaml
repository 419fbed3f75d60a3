id: monthly
title: Monthly batch
edition: "2025-11"
evidence: draft
source: the XML Schema under Monthly Employer Reporting on nhrs.org
format: xml
charset: utf-8
root: Transmittal
# Known names are from the NHRS Employer Resource Guide, revised November 25, 2025. The others are the portal's labels
# run together. The order of elements is ours, except that the guide shows SalaryComponent last in a PayPeriod.
records:
  - name: batch
    element: Batch
    fields:
      - { name: EmployerID, field: employerId, required: true, known: true }
      - { name: FundID, field: fundId, required: true, known: true }
      - { name: TotalMemberCount, count: member, required: true, known: true }
      - { name: TotalSalary, sum: salary.amount, length: 12, sign: leading, required: true, known: true }
      - { name: ReportEndDate, field: reportEndDate, type: date, required: true, known: true }
      - { name: BatchName, field: batchName, length: 25, known: true }
      - { name: BatchNumber, field: batchNumber, type: digits, empty: "", known: true, note: Empty if unscheduled }
      - name: BatchType
        field: batchType
        type: digits
        required: true
        known: true
        note: "3319 scheduled, 3414 unscheduled"
      - { name: FiscalYear, field: fiscalYear, type: digits, length: 4, required: true, known: true }
  - name: member
    element: Member
    fields:
      - { name: SSN, field: ssn, type: digits, length: 9, required: true, known: true }
      - { name: Prefix, field: prefix, length: 10, known: true }
      - { name: FirstName, field: firstName, length: 25, required: true, known: true }
      - { name: MiddleName, field: middleName, length: 25, known: true }
      - { name: LastName, field: lastName, length: 25, required: true, known: true }
      - { name: Suffix, field: suffix, length: 25, known: true }
      - { name: BirthDate, field: birthDate, type: date, required: true, known: true }
      - { name: Gender, field: gender, required: true, known: true, note: "2082 female, 2079 male, 2077 unknown" }
      - { name: MaritalStatus, field: maritalStatus, known: true }
      - { name: PositionTitle, field: positionTitle, length: 59, known: true }
      - { name: HireDate, field: hireDate, type: date, required: true, known: true }
      - { name: ParticipationBeginDate, field: participationDate, type: date, required: true, known: true }
      - { name: EmploymentTerminationDate, field: terminationDate, type: date, known: true }
      - { name: TerminationReason, field: terminationReason, known: true }
      - { name: DeathDate, field: deathDate, type: date, known: true }
      - { name: DeathType, field: deathType, known: true }
      - { name: NewHire, field: newHire, type: digits, required: true, known: true }
      - { name: ReHire, field: reHire, type: digits, required: true, known: true }
  - name: payPeriod
    element: PayPeriod
    fields:
      - { name: PayPeriodNumber, field: number, type: digits, length: 9, required: true }
      - { name: BeginDate, field: begin, type: date, required: true }
      - { name: EndDate, field: end, type: date, required: true }
      - { name: PayDate, field: payDate, type: date, required: true }
      - { name: PlanSubGroup, field: subGroup, required: true }
      - { name: RecordType, field: recordType, type: digits, required: true, note: "2544 normal, 2547 adjustment" }
      - { name: AnnualBaseSalary, field: annualBase, type: money }
      - { name: EmploymentType, field: employmentType }
      - { name: FinalReportingPayPeriod, field: final, type: digits, known: true, note: Its place here is inferred }
  - name: contract
    element: ContractInformation
    fields:
      - { name: ContractBeginDate, field: contractBegin, type: date, required: true, known: true }
      - { name: ContractEndDate, field: contractEnd, type: date, required: true, known: true }
      - { name: ContractSalary, field: contractSalary, type: money, required: true, known: true }
      - { name: PayPeriodFrequency, field: frequency, required: true, known: true, note: Only 26 has been seen in XML }
      - { name: JobShareFlag, field: jobShareFlag, type: digits, required: true, known: true }
      - { name: JobSharePosition, field: jobShare }
      - { name: ApplyToSubsequentPayPeriodsFlag, field: applyToSubsequent, type: digits, required: true, known: true }
  - name: contribution
    element: Contribution
    fields:
      - name: ContributionType
        field: contributionType
        type: digits
        required: true
        note: "501 employee current, 503 additional annuity"
      - { name: PreTaxAmount, field: preTax, type: money, sign: leading }
      - { name: PostTaxAmount, field: postTax, type: money, sign: leading }
  - name: salary
    element: SalaryComponent
    fields:
      - name: SalaryComponentType
        field: component
        required: true
        known: true
        note: Base Pay has been seen in XML; Comp Over Base Pay and Extra Duty Pay are the portal's labels
      - { name: SalaryAmount, field: amount, type: money, sign: leading, required: true, known: true }
  - name: address
    element: Address
    fields:
      - { name: AddressType, field: addressType, type: digits, required: true, note: 2203 home }
      - { name: AddressLine1, field: line1 }
      - { name: City, field: city }
      - { name: State, field: state }
      - { name: Zip, field: zip }
      - { name: Country, field: country, required: true }
      - { name: EffectiveDate, field: effectiveDate, type: date, required: true }
  - name: phone
    element: Phone
    fields:
      - { name: PhoneType, field: phoneType, type: digits, required: true, note: 2016 main }
      - { name: CountryCode, field: countryCode, type: digits, required: true }
      - { name: AreaCode, field: areaCode, type: digits, length: 3, required: true }
      - { name: PhoneNumber, field: number, type: digits, length: 7, required: true }
      - { name: Extension, field: extension, type: digits }
  - name: email
    element: Email
    fields:
      - { name: EmailType, field: emailType, type: digits, required: true, note: 2016 main }
      - { name: EmailAddress, field: email, required: true }
