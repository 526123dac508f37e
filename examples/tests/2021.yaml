name: 2021 welcomes the caller and hangs up
call: 2021
steps:
  - hear: welcome
  - end: completed
