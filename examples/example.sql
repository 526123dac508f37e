-- The examples' own SQLite database, data/databases/example.sqlite.

CREATE TABLE accounts (
  number TEXT PRIMARY KEY,
  pin TEXT NOT NULL,
  cents INTEGER NOT NULL,
  tries INTEGER NOT NULL DEFAULT 0
);

INSERT INTO accounts (number, pin, cents) VALUES ('1001', '4826', 125075), ('1002', '0937', -100);

CREATE TABLE appointments (
  id INTEGER PRIMARY KEY,
  phone TEXT NOT NULL,
  day TEXT NOT NULL,
  time TEXT NOT NULL,
  -- booked, queued, confirmed or cancelled
  status TEXT NOT NULL DEFAULT 'booked'
);

INSERT INTO appointments (phone, day, time)
VALUES ('101', date('now', 'localtime', '+1 day'), '15:30');
