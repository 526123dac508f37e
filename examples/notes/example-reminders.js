/* global java */
var DEFAULT_API = 'http://127.0.0.1:8080/api';
var REMINDER_EXTENSION = '2025';

// A schedule runs this. It queues one call for each of tomorrow's appointments.
function queueCalls(ivr) {
  if (!ivr.getProperty('example.token')) {
    throw new Error('put an API token in the property example.token');
  }
  var db = ivr.getDb('example');
  var connection = db.getConnection();
  try {
    var due = connection.prepareStatement(
      "SELECT id, phone FROM appointments WHERE day = ? AND status = 'booked'",
    );
    var mark = connection.prepareStatement(
      "UPDATE appointments SET status = 'queued' WHERE id = ? AND status = 'booked'",
    );
    due.setString(1, tomorrow());
    var rows = due.executeQuery();
    var count = 0;
    while (rows.next()) {
      if (!queueCall(ivr, rows.getString('phone'), rows.getString('id'))) continue;
      mark.setInt(1, rows.getInt('id'));
      mark.executeUpdate();
      count++;
    }
    return 'calls queued: ' + count;
  } finally {
    db.close(connection);
  }
}

function tomorrow() {
  var calendar = java.util.Calendar.getInstance();
  calendar.add(java.util.Calendar.DATE, 1);
  return new java.text.SimpleDateFormat('yyyy-MM-dd').format(calendar.getTime());
}

// Scripts may not open ivrd's own SQLite file, so this goes through its API.
function queueCall(ivr, number, id) {
  var http = java.net.http;
  var call = { number: number, extension: REMINDER_EXTENSION, parameter: id, maxAttempts: 3 };
  call.retryDelay = 30 * 60 * 1000;
  var api = ivr.getProperty('example.api') || DEFAULT_API;
  var request = http.HttpRequest.newBuilder(java.net.URI.create(api + '/outbound-calls'))
    .header('Authorization', 'Bearer ' + ivr.getProperty('example.token'))
    .header('Content-Type', 'application/json')
    .POST(http.HttpRequest.BodyPublishers.ofString(JSON.stringify(call)))
    .build();
  var client = http.HttpClient.newHttpClient();
  var reply = client.send(request, http.HttpResponse.BodyHandlers.ofString());
  if (reply.statusCode() < 300) return true;
  // One wrong number must not keep the others from their reminders.
  if (reply.statusCode() === 400) {
    ivr.getLogger().warn('appointment ' + id + ': ' + reply.body());
    return false;
  }
  throw new Error('the API answered ' + reply.statusCode() + ': ' + reply.body());
}
