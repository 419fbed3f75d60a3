id: orchard
connector: ..
employer: { id: '77', name: Orchard County }
rates:
  contributions:
    - { plan: MAIN, from: 2024-01-01, member: 6.00 }
    - { plan: SAVINGS, from: 2024-01-01, member: 2.00 }
