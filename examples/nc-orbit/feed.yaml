# The employer, its number and the people in extract.csv are invented. So are the job code and termination reason.
id: longleaf-orbit
connector: nc-orbit
employer: { id: '12345', name: Longleaf Community College }
settings:
  earnings: { leave_payout: ANNLEAVE }
