name: 2025 lets a person confirm
call: 2025
from: 101
outbound: { parameter: 17, greeting: 1s }
sql:
  - query: FROM appointments
    values: [17, 101]
    rows: [{ day: 2027-03-02, time: '15:30' }]
  - query: SET status = 'confirmed'
    values: [17]
steps:
  - hear: '{reminder/intro}{date:2027-03-02}{reminder/at}{time:15:30}'
  - press: 1
  - hear: reminder/confirmed
  - end: completed
---
name: 2025 lets a person cancel, after a wrong key
call: 2025
outbound: { parameter: 17 }
sql:
  - query: FROM appointments
    rows: [{ day: 2027-03-02, time: '15:30' }]
  - query: SET status = 'cancelled'
    values: [17]
steps:
  - press: 7
  - hear: reminder/menu
  - press: 2
  - hear: reminder/cancelled
---
name: 2025 waits for an answering machine's beep, and changes nothing
call: 2025
outbound: { parameter: 17, greeting: 12s }
sql:
  - query: FROM appointments
    rows: [{ day: 2027-03-02, time: '15:30' }]
steps:
  - hear: reminder/intro
  - stay silent
  - stay silent
  - hear: reminder/call-us
  - end: completed
---
name: 2025 has nothing to say of an appointment that is gone
call: 2025
outbound: { parameter: 17 }
sql:
  - query: FROM appointments
    rows: []
steps:
  - hear: reminder/none
  - end: completed
