# The employer and the people in extract.csv are invented.
id: prairie-ndpers
connector: ndpers
reports: [retirement]
employer: { id: '019200', name: Prairie School District }
settings:
  # Model 3: the member defers 3% of pay, and the employer picks up the other 4%.
  memberShare: { afterTax: 0, preTax: 3, pickup: 4 }
