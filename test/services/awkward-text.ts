import fc from 'fast-check';

const SYNTAX = [
  ...'<>&"\'\\/?#%=+:;,.{}[]@$ \t\r\n0é日😀',
  '<![CDATA[',
  ']]>',
  '&amp;',
  '$&',
  '..',
];

/** Text that is full of the syntax of URLs, headers, JSON, forms and XML. */
export const awkwardText = fc.oneof(
  fc.string({ unit: fc.constantFrom(...SYNTAX) }),
  fc.string(),
  fc.constantFrom('007', '12345678901234567890', '<![CDATA[<a/>]]>', '","admin":"1', '1\nid=2'),
);
