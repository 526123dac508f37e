import { series } from './words.js';
import type { Words } from './words.js';

const FIRST_TO_NINTH = 'first second third fourth fifth sixth seventh eighth ninth'.split(' ');

export const ENGLISH: Words = {
  apology: 'We are sorry. Your call cannot be completed right now. Please try again later.',

  ...series('number/', 'zero one two three four five six seven eight nine', 0),
  ...series('number/', 'ten eleven twelve thirteen fourteen fifteen sixteen', 10),
  ...series('number/', 'seventeen eighteen nineteen', 17),
  ...series('number/', 'twenty thirty forty fifty sixty seventy eighty ninety', 20, 10),
  'number/hundred': 'hundred',
  'number/thousand': 'thousand',
  'number/million': 'million',
  'number/billion': 'billion',
  'number/trillion': 'trillion',
  'number/quadrillion': 'quadrillion',
  'number/minus': 'minus',
  'number/point': 'point',
  'number/oh': 'oh',
  'number/star': 'star',
  'number/pound': 'pound',
  'number/plus': 'plus',
  'number/a': 'ay',
  'number/b': 'bee',
  'number/c': 'see',
  'number/d': 'dee',

  ...series('date/month-', 'January February March April May June'),
  ...series('date/month-', 'July August September October November December', 7),
  ...series('date/day-', FIRST_TO_NINTH),
  ...series('date/day-', 'tenth eleventh twelfth thirteenth fourteenth fifteenth', 10),
  ...series('date/day-', 'sixteenth seventeenth eighteenth nineteenth twentieth', 16),
  ...series(
    'date/day-',
    FIRST_TO_NINTH.map((ordinal) => `twenty ${ordinal}`),
    21,
  ),
  'date/day-30': 'thirtieth',
  'date/day-31': 'thirty first',

  'time/am': 'ay em',
  'time/pm': 'pee em',
  'time/and': 'and',
  'time/second': 'second',
  'time/seconds': 'seconds',
};

export const EXAMPLES: Words = {
  inputprompt: 'Please enter the extension number, then press the pound key.',
  welcome: 'Welcome to eye vee are dee. Your call has been answered.',
  'voicemail/mailbox': 'Please enter the mailbox number, then press the pound key.',
  'voicemail/leave': 'Please leave your message after the tone.',
  'voicemail/pin': 'Please enter your pin, then press the pound key.',
  'voicemail/wrong': 'That mailbox or pin is not right.',
  'voicemail/none': 'You have no messages.',
  'voicemail/count': 'Messages in your mailbox.',
  'voicemail/new-message': 'New message.',
  'voicemail/saved-message': 'Saved message.',
  'voicemail/from': 'From',
  'voicemail/menu':
    'To hear it again, press one. To keep it, press two. To delete it, press three.',
  'voicemail/kept': 'Kept.',
  'voicemail/deleted': 'Deleted.',
  'voicemail/no-more': 'There are no more messages.',
  'voicemail/goodbye': 'Goodbye.',
};
