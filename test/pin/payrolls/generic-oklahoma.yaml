feed:
  connector: generic
  definition: generic/oklahoma/agency.yaml
  employer: { id: 99I999, name: Red Fork Public Schools }
calendar: monthly
everyone:
  {
    county_code: '99',
    district_code: I999,
    hispanic: N,
    american_indian: N,
    asian: N,
    black: N,
    pacific_islander: N,
    white: Y,
    email: staff@example.org,
    site_code: 105,
    job_code: 901,
    object_code: 801,
    days_employed: 180,
    hours_per_day: 8,
    contract_days: 180,
    share: 100,
  }
rows:
  - { srn: 1, regular: 24500.00, benefit_code: 701, benefit_cost: 50.25, benefit_periods: 12 }
  - {
      srn: 2,
      regular: 31200.00,
      benefit_code: 701,
      benefit_cost: 50.25,
      benefit_periods: 12,
      corrected: { regular: 31500.00, benefit_cost: 60.00, last_name: Birch-Lowe },
    }
