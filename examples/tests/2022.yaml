name: 2022 puts a caller through to sales
call: 2022
now: 2027-03-02T10:00
steps:
  - hear: attendant/menu
  - interrupt: 1
  - transfer: 101
  - end: transferred
---
name: 2022 takes a message when sales do not answer
call: 2022
now: 2027-03-02T10:00
steps:
  - press: 1
  - transfer: 101
    target: does not answer
  - hear: attendant/unavailable
  - hear: voicemail/leave
  - press: #
  - record: 100/
  - end: completed
---
name: 2022 dials an extension, but no other number
call: 2022
now: 2027-03-02T10:00
steps:
  - press: 4
  - press: 911
  - hear: attendant/again
  - press: 150
  - transfer: 150
---
name: 2022 gives a caller with no keys to reception
call: 2022
now: 2027-03-02T10:00
steps:
  - stay silent
  - hear: attendant/again
  - stay silent
  - stay silent
  - transfer: 102
---
name: 2022 leads to the support queue
call: 2022
now: 2027-03-06T12:59
queues:
  example-support: { agents: [201] }
steps:
  - press: 2
  - transfer: 201
  - end: transferred
---
name: 2022 takes a message after hours
call: 2022
now: 2027-03-02T17:30
never:
  - hear: attendant/menu
steps:
  - hear: attendant/closed
  - stay silent
  - hear: voicemail/leave
  - wait: 20s
  - hang up
  - record: 100/
---
name: 2022 gives balances on a holiday too
call: 2022
now: 2027-01-01T10:00
steps:
  - hear: attendant/holiday
  - press: 3
  - hear: balance/account
