// The flow "example-balance" calls this once the PIN is right.
function sayBalance(ivr, balance) {
  var cents = Math.abs(Number(balance));
  var playlist = Number(balance) < 0 ? '{balance/owed}' : '{balance/is}';
  playlist += amount(Math.floor(cents / 100), 'dollar');
  if (cents % 100 > 0) playlist += '{time/and}' + amount(cents % 100, 'cent');
  ivr.play(playlist, true);
}

function amount(count, unit) {
  return '{number:' + count + '}{balance/' + unit + (count === 1 ? '' : 's') + '}';
}
