feed:
  connector: nhrs
  reports: [retirees]
  employer: { id: '9998', name: Town of Granite Ledge }
calendar: yearly
everyone: { plan: RETIREE, position_plan: EMPLOYEE, hours: 30 }
rows:
  - { regular: 660.00 }
  - { regular: 900.00, corrected: { regular: 930.00, hours: 31 } }
