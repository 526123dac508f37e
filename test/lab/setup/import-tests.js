import process from 'node:process';

// Mocha loads tests with require() when Node says that it can. tsx then turns them, and the source
// that they import, into CommonJS, where default imports differ from those of the built program.
Object.defineProperty(process.features, 'require_module', { value: false });
