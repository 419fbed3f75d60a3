# The plan, the employer and the people in extract.csv are invented. No Canadian SIN begins with 0, as theirs do.
id: north-shore-maple
connector: generic
definition: agency.yaml
employer: { id: 'NS01', name: North Shore Safety Association }
