# The office, its action codes and the people in extract.csv are invented. 10 is ERS's code for the State.
id: harbor-hi-ers
connector: hi-ers
reports: [payroll, personnel]
employer: { id: '10', name: Office of Harbor Surveys }
settings:
  reportedThrough: 2024-06-30
  actionCodes: { appointment: HIRE, change: PAY, leave: LWOP, return: BACK, termination: TERM }
