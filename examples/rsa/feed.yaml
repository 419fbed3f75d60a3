# The employer, its code and the people in extract.csv are invented.
id: pinecrest-rsa
connector: rsa
reports: [enrollment, contribution]
employer: { id: PINE, name: Pinecrest City Schools }
settings:
  system: trs
