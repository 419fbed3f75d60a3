feed:
  connector: ndpers
  reports: [retirement, deferred-comp, service-purchase]
  employer: { id: '019200', name: Prairie School District }
  settings: { memberShare: { afterTax: 0, preTax: 3, pickup: 4 } }
calendar: monthly
raise: [regular, deferral, purchase_pretax]
everyone: { plan: MAIN, employment_type: permanent }
rows:
  - { regular: 4250.00, deferral: 100.00, deferral_provider: 700008, purchase_pretax: 250.00 }
  - regular: 3333.33
    plan: MN20
    deferral: 75.00
    deferral_provider: 700002
    purchase_aftertax: 85.50
    corrected: { regular: 3300.00, deferral: 80.00, purchase_aftertax: 90.00 }
  - { regular: 1200.00, employment_type: temporary, corrected: { regular: 1250.00 } }
  - { regular: 5000.00, once: { 1: { bonus: 600.00, earned_start: 2024-07-01, earned_end: 2024-12-31 } } }
  - { regular: 2800.00, once: { 3: { retro: 120.00, earned_start: 2025-02-01, earned_end: 2025-02-28 } } }
  - { regular: 2100.00, from: 1, to: 2, once: { 2: { termination_date: 2025-03-31 } } }
