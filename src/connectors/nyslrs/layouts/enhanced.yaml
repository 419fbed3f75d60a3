id: enhanced
title: Enhanced Reporting
edition: "2023-01"
evidence: agency
source: NYSLRS, Tips for Using the Enhanced Reporting Excel Tool, revised January 2023
format: delimited
delimiter: "|"
# The fields are the columns of NYSLRS's tool. ASCII, CRLF and no pipe at the end of a row are our choice.
records:
  - name: location
    fields:
      - { name: Location Code, field: locationCode, type: digits, length: 5, required: true }
  - name: biographical
    fields:
      - { name: Transaction Type, constant: "1" }
      - &id { name: NYSLRS ID, field: nyslrsId, length: 9, required: true }
      - &instance { name: Employment Instance, field: instance, length: 3, required: true }
      - &lastFour { name: Last 4 of SSN, field: lastFour, type: digits, length: 4, required: true }
      - &nameStart { name: First 3 of First Name, field: nameStart, length: 3, required: true }
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
      - { name: Name Prefix, field: prefix }
      - { name: First Name, field: firstName, required: true }
      - { name: Middle Name, field: middleName }
      - { name: Last Name, field: lastName, required: true }
      - { name: Name Suffix, field: suffix }
      - { name: Date of Birth, field: birthDate, type: date, format: MM/DD/YYYY, required: true }
      - { name: Sex, field: sex, length: 1, required: true, note: "M, F, X or U" }
      - { name: Country, field: country, required: true }
      - { name: Address 1, field: address1, required: true }
      - { name: Address 2, field: address2 }
      - { name: Address 3, field: address3 }
      - { name: City, field: city, required: true }
      - { name: State, field: state, required: true }
      - { name: Zip, field: zip, required: true }
  - name: job
    fields:
      - { name: Transaction Type, constant: "2" }
      - *id
      - *instance
      - *lastFour
      - *nameStart
      - { name: Transaction Date, field: date, type: date, format: MM/DD/YYYY, required: true }
      - { name: HR Transaction Type, field: hrCode, length: 3, required: true }
      - { name: Job Code, field: jobCode, required: true }
      - { name: Pay Frequency, field: payFrequency, required: true }
      - { name: Annual Compensation Rate, field: annualCompensation, type: money, point: shortest, required: true }
      - { name: Standard Work Day, field: workDay, type: number, decimals: 2, point: shortest, required: true }
      - { name: Annualized Rate of Pay, field: annualizedPay, type: money, point: shortest, required: true }
      - { name: Regular / Temporary, field: regularOrTemporary, length: 1, required: true, note: R or T }
      - { name: Full Time / Part Time, field: fullOrPartTime, length: 1, required: true, note: F or P }
      - { name: Employee Class, field: employeeClass, required: true }
      - { name: Retirement Indicator, field: retired, length: 1, required: true, note: Y or N }
      - { name: Retired in Retirement System, field: retiredFrom }
  - name: days
    fields:
      - { name: Transaction Type, constant: "3" }
      - *id
      - *instance
      - *lastFour
      - *nameStart
      - &indicator { name: Regular or Adjustment Indicator, field: indicator, length: 1, required: true, note: R or A }
      - &endDate { name: Payroll End Date, field: endDate, type: date, format: MM/DD/YYYY, required: true }
      - { name: Number of Pay Cycles in Period, field: payCycles, type: number, length: 1, required: true }
      - { name: Reported Days, field: days, type: number, decimals: 2, point: shortest, sign: leading }
      - { name: Pre Tax Contributions, field: preTax, type: money, point: shortest, sign: leading }
      - { name: Post Tax Contributions, field: postTax, type: money, point: shortest, sign: leading }
      - { name: Loan Payment Amount, field: loan, type: money, point: shortest, sign: leading }
      - { name: Pre Tax SCP Payment Amount, field: preTaxScp, type: money, point: shortest, sign: leading }
      - { name: Post Tax SCP Payment Amount, field: postTaxScp, type: money, point: shortest, sign: leading }
  - name: earnings
    fields:
      - { name: Transaction Type, constant: "4" }
      - *id
      - *instance
      - *lastFour
      - *nameStart
      - *indicator
      - *endDate
      - { name: Reported Earnings Code, field: code, required: true }
      - { name: Reported Earnings Amount, field: earnings, type: money, point: shortest, sign: leading }
      - { name: Reported Earnings Hours, field: hours, type: number, decimals: 2, point: shortest, sign: leading }
