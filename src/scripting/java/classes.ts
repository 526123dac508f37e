/** Each exception's parent. The first part of the list of classes. */
export const EXCEPTIONS: Record<string, string | null> = {
  'java.lang.Throwable': null,
  'java.lang.Exception': 'java.lang.Throwable',
  'java.lang.RuntimeException': 'java.lang.Exception',
  'java.lang.InterruptedException': 'java.lang.Exception',
  'java.lang.ClassNotFoundException': 'java.lang.Exception',
  'java.lang.ArithmeticException': 'java.lang.RuntimeException',
  'java.lang.IllegalArgumentException': 'java.lang.RuntimeException',
  'java.lang.IllegalStateException': 'java.lang.RuntimeException',
  'java.lang.IndexOutOfBoundsException': 'java.lang.RuntimeException',
  'java.lang.NullPointerException': 'java.lang.RuntimeException',
  'java.lang.NumberFormatException': 'java.lang.IllegalArgumentException',
  'java.lang.UnsupportedOperationException': 'java.lang.RuntimeException',
  'java.io.IOException': 'java.lang.Exception',
  'java.io.UnsupportedEncodingException': 'java.io.IOException',
  'java.net.ConnectException': 'java.io.IOException',
  'java.net.MalformedURLException': 'java.io.IOException',
  'java.net.URISyntaxException': 'java.lang.Exception',
  'java.net.http.HttpTimeoutException': 'java.io.IOException',
  'java.net.http.HttpConnectTimeoutException': 'java.net.http.HttpTimeoutException',
  'java.text.ParseException': 'java.lang.Exception',
  'java.util.IllegalFormatException': 'java.lang.IllegalArgumentException',
  'java.util.NoSuchElementException': 'java.lang.RuntimeException',
  'java.util.regex.PatternSyntaxException': 'java.lang.IllegalArgumentException',
  'org.json.JSONException': 'java.lang.RuntimeException',
};

/** The other classes, by the file of `guest/java` that exports them under their simple names. */
const CLASSES_BY_MODULE: Record<string, string[]> = {
  lang: [
    'java.lang.String',
    'java.lang.StringBuilder',
    'java.lang.StringBuffer',
    'java.lang.System',
    'java.lang.Thread',
  ],
  numbers: [
    'java.lang.Boolean',
    'java.lang.Double',
    'java.lang.Integer',
    'java.lang.Long',
    'java.lang.Math',
  ],
  lists: ['java.util.ArrayList', 'java.util.Arrays'],
  maps: ['java.util.HashMap', 'java.util.LinkedHashMap', 'java.util.Properties'],
  regions: ['java.util.Locale', 'java.util.TimeZone'],
  dates: ['java.util.Date', 'java.text.SimpleDateFormat'],
  calendar: ['java.util.Calendar', 'java.util.GregorianCalendar'],
  duration: ['java.time.Duration'],
  encodings: [
    'java.net.URLDecoder',
    'java.net.URLEncoder',
    'java.nio.charset.Charset',
    'java.nio.charset.StandardCharsets',
    'java.text.Normalizer',
    'java.text.Normalizer$Form',
  ],
  addresses: ['java.net.URI', 'java.net.URL'],
  'http-request': [
    'java.net.http.HttpHeaders',
    'java.net.http.HttpRequest',
    'java.net.http.HttpRequest$BodyPublishers',
  ],
  'http-client': [
    'java.net.http.HttpClient',
    'java.net.http.HttpClient$Redirect',
    'java.net.http.HttpClient$Version',
    'java.net.http.HttpResponse',
    'java.net.http.HttpResponse$BodyHandlers',
  ],
  sql: [
    'java.sql.Connection',
    'java.sql.Date',
    'java.sql.PreparedStatement',
    'java.sql.ResultSet',
    'java.sql.Statement',
    'java.sql.Time',
    'java.sql.Timestamp',
    'java.sql.Types',
  ],
  json: ['org.json.JSONArray', 'org.json.JSONObject'],
};

/** Every class that scripts can use, with its module. `ivrd check` reads the same list. */
export const CLASSES: ReadonlyMap<string, string> = new Map([
  ...Object.keys(EXCEPTIONS).map((name) => [name, 'exceptions'] as const),
  ...Object.entries(CLASSES_BY_MODULE).flatMap(([module, names]) =>
    names.map((name) => [name, module] as const),
  ),
]);

/** The globals that begin a class's name. */
export const PACKAGE_ROOTS = ['java', 'javax', 'org', 'com'];

/** The listed name of a class. A nested one may be written with `.` or `$`. */
export function findClass(written: string): string | undefined {
  const nested = written.replace(/(\.[A-Z]\w*)\.(?=[A-Z])/, '$1$$');
  return CLASSES.has(nested) ? nested : undefined;
}

/** What `Java.type` takes: a class, or an array of classes or primitives. */
export function isKnownType(written: string): boolean {
  const isPlainArray = /^(boolean|byte|char|short|int|long|float|double|java\.lang\.Object)\[]$/;
  return isPlainArray.test(written) || findClass(written.replace(/\[]$/, '')) !== undefined;
}

export function classesIn(packageName: string): string[] {
  return [...CLASSES.keys()].filter(
    (name) => name.slice(0, name.lastIndexOf('.')) === packageName && !name.includes('$'),
  );
}

export function describeMissingClass(name: string): string {
  return `ivrd has no Java class ${name}; docs/java.md lists those that it has`;
}
