# The employer, its id and the people in extract.csv are invented.
id: bluff-mo-psrs
connector: mo-psrs
reports: [annual-base, er-summary]
employer: { id: '9001', name: Cedar Bluff School District }
settings:
  reportedThrough: 2025-06-30
  fullTimeTeacher: { weeklyHours: 35, weeks: 36 }
