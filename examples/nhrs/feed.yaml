# The employer, its batch number, the position_plan code and the people in extract.csv are invented.
id: granite-nhrs
connector: nhrs
# Most employers need only monthly and retirees. DRS asks for contracts only when it rejects a batch for them.
reports: [tier-lookup, monthly, contracts, retirees]
employer: { id: '9999', name: City of Granite Falls }
settings:
  # From the Batches and Vouchers report in DRS.
  batches: { 2025-03: 999901 }
  taxBasis: pre-tax
  contractPeriod: { name: July - June, begins: 07-01 }
