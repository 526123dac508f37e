name: 2024 rings the next agent when one does not answer
call: 2024
queues:
  example-support: { agents: [201, 202] }
steps:
  - hear: support/welcome
  - transfer: 201
    target: does not answer
  - transfer: 202
  - end: transferred
---
name: 2024 tells callers their place as the queue moves
call: 2024
queues:
  example-support: { agents: [201], ahead: 2 }
steps:
  - hear: '{support/position}{number:3}'
  - queue moves
  - hear: '{support/position}{number:2}'
  - queue moves
  - transfer: 201
  - end: transferred
---
name: 2024 lets a caller leave a message instead
call: 2024
queues:
  example-support: { agents: [] }
steps:
  - hear: support/next
  - interrupt: 1
  - reach: queue
    result: left
  - hear: voicemail/leave
  - press: #
  - record: 100/
  - end: completed
---
name: 2024 takes a message from a caller who has waited too long
call: 2024
queues:
  example-support: { agents: [] }
steps:
  - reach: queue
    result: timeout
  - hear: attendant/unavailable
  - hear: voicemail/leave
