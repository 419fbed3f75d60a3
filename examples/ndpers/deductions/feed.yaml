# The employer and the people in extract.csv are invented.
id: prairie-ndpers-deductions
connector: ndpers
reports: [deferred-comp, service-purchase]
employer: { id: '019200', name: Prairie School District }
