# The employer and the people in extract.csv are invented.
id: sierra-calstrs
connector: calstrs
reports: [match, employment, contributions, cash-balance]
employer: { id: '99001', name: Sierra Vista Unified School District }
settings:
  offersCashBalance: true
  # The department chair's stipend is paid in every pay period, so it counts under both benefit structures.
  earnings: { stipend: creditable }
  # The month is in the old format: F496, VDF and MR87. For the Contribution File and the Employment File, add:
  # newFormatFrom: 2025-03-01
