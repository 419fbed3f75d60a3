id: errors
title: Error file from TRSNYC
edition: "2023-11"
evidence: agency
source: TRSNYC Employer Manual, version 5, November 2023
format: fixed
# The manual does not say which fields are filled, or in what form, so each is read as optional text.
records:
  - name: error
    length: 223
    fields:
      - { name: Social Security Number, field: ssn, start: 1, length: 11 }
      - { name: Start Date, field: start, start: 12, length: 10 }
      - { name: End Date, field: end, start: 22, length: 10 }
      - { name: Service Code, field: serviceCode, start: 32, length: 10 }
      - { name: Job Title, field: title, start: 42, length: 6 }
      - { name: Time Quantity, field: timeQuantity, start: 48, length: 9 }
      - { name: Date of Death, field: deathDate, start: 57, length: 10 }
      - { name: Death Verified Flag, field: deathVerified, start: 67, length: 1 }
      - { name: Work Location, field: location, start: 68, length: 10 }
      - { name: Error Code, field: code, start: 78, length: 10 }
      - { name: Error Description, field: description, start: 88, length: 100 }
      - { name: File Name, field: fileName, start: 188, length: 20 }
      - { name: Record Id, field: recordId, start: 208, length: 16 }
