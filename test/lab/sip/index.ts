export { Callees } from './callees.js';
export { placeCall, type CallOptions } from './caller.js';
