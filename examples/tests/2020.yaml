name: 2020 transfers the caller to the number typed
call: 2020
steps:
  - hear: inputprompt
  - press: 101#
  - transfer: 101
  - end: transferred
---
name: 2020 asks again when that number is busy
call: 2020
steps:
  - press: 101#
  - transfer: 101
    target: is busy
  - hear: inputprompt
  - press: 102#
  - transfer: 102
  - end: transferred
---
name: 2020 asks again when nothing is typed
call: 2020
steps:
  - hear: inputprompt
  - stay silent
  - hear: inputprompt
  - hang up
  - end: caller-hung-up
---
name: 2020 dials no outside number
call: 2020
steps:
  - press: 0115550199
  - error: transfer.allow
  - reach: xfer
    result: false
  - hear: inputprompt
