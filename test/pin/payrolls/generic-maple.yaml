feed:
  connector: generic
  definition: generic/agency.yaml
  employer: { id: NS01, name: North Shore Safety Association }
calendar: biweekly
everyone: { plan: FT, hire_date: 2019-05-06, province: 'ON', postal_code: A1A 1A1, hours: 70.00, regular: 3000.00 }
rows:
  - { sin: '000100001' }
  - { sin: '000100002', corrected: { regular: 3050.00, last_name: Birch-Lowe } }
  - { sin: '000100003', plan: PT, from: 1, hire_date: 2025-03-03 }
  - { sin: '000100004', to: 3, once: { 3: { termination_date: 2025-04-11, termination_reason: V } } }
  - { sin: '000100005', from: 4, hire_date: 2025-04-14 }
