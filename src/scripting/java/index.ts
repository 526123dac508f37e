import type { Library } from '../sandbox.js';
import { PACKAGE_ROOTS } from './classes.js';
import { javaHost, type JavaServices } from './host.js';

export type { JavaServices } from './host.js';

const GLOBALS = [
  ...PACKAGE_ROOTS,
  ...'Java Packages JavaImporter importClass importPackage load print'.split(' '),
];
const PLAIN_STRING_METHODS = [
  ...'equals equalsIgnoreCase contentEquals contains isEmpty isBlank'.split(' '),
  ...'compareTo compareToIgnoreCase hashCode toCharArray getBytes'.split(' '),
  ...'strip stripLeading stripTrailing'.split(' '),
];
const REGEX_METHODS = ['matches', 'replaceAll', 'replaceFirst'];
const ERROR_METHODS = ['getMessage', 'getLocalizedMessage', 'getCause', 'printStackTrace'];

/** The Java that one call's scripts see; docs/java.md describes it. Nothing is built until used. */
export function javaLibraries(services: JavaServices): Library[] {
  const common = {
    name: 'java',
    globals: [],
    stringMethods: [],
    variables: () => ({ host: javaHost(services) }),
  };
  return [
    { ...common, module: 'java/packages', globals: GLOBALS },
    { ...common, module: 'java/strings', stringMethods: PLAIN_STRING_METHODS },
    { ...common, module: 'java/patterns', stringMethods: REGEX_METHODS },
    { ...common, module: 'java/exceptions', errorMethods: ERROR_METHODS },
  ];
}
