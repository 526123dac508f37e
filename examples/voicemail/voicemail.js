// Plays a mailbox. The flow "check-voicemail" calls this once the PIN is right.
function listen(ivr, mailbox) {
  var messages = ivr.listVoicemails(mailbox);
  if (messages.length === 0) {
    ivr.play('{voicemail/none}', true);
    return;
  }
  ivr.play('{voicemail/count}{number:' + messages.length + '}', true);
  for (var i = 0; i < messages.length && ivr.connected(); i++) {
    offer(ivr, messages[i]);
  }
  ivr.play('{voicemail/no-more}', true);
}

// A message stays as it is unless the caller presses 2 or 3.
function offer(ivr, message) {
  var heading = message.heard ? '{voicemail/saved-message}' : '{voicemail/new-message}';
  if (/^\+?[0-9]+$/.test(message.caller)) {
    heading += '{voicemail/from}{digits:' + message.caller + '}';
  }
  var key;
  do {
    key = ivr.playAndInput(heading + '(' + message.file + '){voicemail/menu}', 1, 5000, '');
  } while (key === '1');

  if (key === '2') {
    ivr.markVoicemailHeard(message.id);
    ivr.play('{voicemail/kept}', true);
  } else if (key === '3') {
    ivr.deleteVoicemail(message.id);
    ivr.play('{voicemail/deleted}', true);
  }
}
