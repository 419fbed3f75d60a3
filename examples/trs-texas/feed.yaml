# The employer and the people in extract.csv are invented.
id: mesquite-flat-trs
connector: trs-texas
reports: [ed, rp, er]
employer: { id: '1234', name: Mesquite Flat ISD }
settings:
  employerType: district
