# The employer, the rate and the people in extract.csv are invented.
id: example-scaffold
connector: ..
employer: { id: '1234', name: Example County }
rates:
  contributions: [{ from: 2024-01-01, member: 6.00 }]
