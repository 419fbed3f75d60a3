# The employer, its location code and the people in extract.csv are invented.
id: millbrook-nyslrs
connector: nyslrs
employer: { id: '12345', name: Town of Millbrook Falls }
settings:
  # XXX is a placeholder, as are the job and pay frequency codes in extract.csv. Use those that NYSLRS gave you.
  hrCodes: { hire: XXX }
waive:
  # Remove this for real people.
  - { rule: NYSLRS-008, reason: "The example's SSNs start with 900, so that they are nobody's", until: 2100-12-31 }
