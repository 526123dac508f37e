name: 2023 reads out the balance, and repeats it
call: 2023
sql:
  - query: SET tries = tries + 1
    values: [1001]
  - query: SELECT cents FROM accounts
    values: [1001, 0482]
    rows: [{ cents: 125075 }]
  - query: SET tries = 0
    values: [1001]
steps:
  - press: 1001#
  - press: 0482#
  - reach: pin
    result: '***'
  - hear: '{balance/is}{number:1250}{balance/dollars}{time/and}{number:75}{balance/cents}'
  - press: 1
  - hear: balance/is
  - stay silent
  - end: completed
---
name: 2023 reads out a debt, at the second try
call: 2023
sql:
  - query: UPDATE accounts
  - query: SELECT
    rows: []
  - query: SELECT
    rows: [{ cents: -100 }]
steps:
  - press: 1002#
  - press: 5555#
  - hear: balance/wrong
  - press: 1002#
  - press: 0937#
  - hear: '{balance/owed}{number:1}{balance/dollar}'
---
name: 2023 hangs up after three tries
call: 2023
sql:
  - query: SET tries = tries + 1
  - query: SELECT
    rows: []
never:
  - reach: say
steps:
  - press: 1001#
  - press: 1111#
  - stay silent
  - press: 1001#
  - press: 2222#
  - hear: balance/give-up
  - end: completed
---
name: 2023 apologises when the database is down
call: 2023
sql:
  - down: connection refused
steps:
  - press: 1001#
  - press: 4826#
  - error: connection refused
  - hear: balance/trouble
  - end: completed
