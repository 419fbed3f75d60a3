id: tier-results
title: Tier Lookup results, as the clerk copies them
edition: "1"
evidence: draft
source: a file of Tier Lookup results, which NHRS gives only as a PDF
format: delimited
quoted: true
# A first line of SSN,Tier is allowed. The connector passes over it, so that a file without one loses no row.
records:
  - name: result
    fields:
      - { name: SSN, field: ssn, length: 11, required: true, note: With or without dashes }
      - { name: Tier, field: tier, required: true, note: "A, B, C, A/C or NOT FOUND" }
