# The people and salaries in extract.csv are invented.
id: city-schools-trs-nyc
connector: trs-nyc
# CUNY files "cuny" instead.
reports: [doe]
employer: { id: DOE, name: City Schools }
settings:
  payBasis: { TRTRQ: annual, TRTSR: annual }
