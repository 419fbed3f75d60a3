# The district, its codes and the people in extract.csv are invented.
id: red-fork-spr
connector: generic
definition: agency.yaml
employer: { id: '99I999', name: Red Fork Public Schools }
mapping:
  columns:
    # The first two and the last four characters of the state district number.
    county_code: { value: '99' }
    district_code: { value: I999 }
