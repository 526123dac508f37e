import { UserError } from '../common/errors.js';

/** A script's failure. Its message begins with the place and line, when a script had begun. */
export class ScriptError extends UserError {}

/** Ends the sandbox's scripts, instead of being thrown into them. */
export class LimitError extends UserError {}
