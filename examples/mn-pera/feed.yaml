# The employer, its number and the people in extract.csv are invented.
id: loon-lake-pera
connector: mn-pera
reports: [demographic, salary-deduction]
employer: { id: '123400', name: City of Loon Lake }
settings:
  earnings: { allowance: excluded }
