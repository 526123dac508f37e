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

const MODULES = [
  { module: 'java/packages', globals: GLOBALS, stringMethods: [] },
  { module: 'java/strings', globals: [], stringMethods: PLAIN_STRING_METHODS },
  { module: 'java/patterns', globals: [], stringMethods: REGEX_METHODS },
  { module: 'java/exceptions', globals: [], stringMethods: [], errorMethods: ERROR_METHODS },
];

/** The Java that one call's scripts see; docs/java.md describes it. Nothing is built until used. */
export function javaLibraries(services: JavaServices): Library[] {
  const variables: Library['variables'] = () => ({ host: javaHost(services) });
  return MODULES.map((module) => ({ name: 'java', variables, ...module }));
}
