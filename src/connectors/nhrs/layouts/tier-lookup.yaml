id: tier-lookup
title: Tier Lookup request
edition: "2025-11"
evidence: agency
source: NHRS Employer Resource Guide, revised November 25, 2025
format: fixed
# The guide states no line ending; CRLF is our choice.
records:
  - name: request
    fields:
      - { name: SSN, field: ssn, type: digits, length: 9, required: true }
