// The notes and flows that simulated calls run. An extension's number is its program's name.

const ASK = "ivr.playAndInput('{menu}', 4, 600000, '#')";

export const SHORT_NOTE = `function main(ivr) {
  var keys = ${ASK};
  ivr.play(keys == '1234' ? '{thanks}' : '{menu}', true);
  ivr.dropcall();
}`;

const submenu = (number) => `function menu${number}(ivr) {
  for (var tries = 0; tries < 3; tries++) {
    var key = ivr.playAndInput('{menu}', 1, 5000, '#');
    if (key == '1') return ivr.transfer('${100 + number}', 20000, 1);
    if (key == '9') return main(ivr);
    ivr.getLogger().info('menu ${number} got ' + key);
  }
  ivr.play('{thanks}');
  ivr.dropcall();
}`;

const NOTES = {
  note: SHORT_NOTE,
  'long-note': [SHORT_NOTE, ...Array.from({ length: 30 }, (_, index) => submenu(index))].join('\n'),
  'java-note': `function main(ivr) {
    var seen = new java.util.HashMap();
    seen.put('keys', ${ASK});
    if (seen.get('keys').equals('1234')) ivr.exec('farewell', 'main', '');
  }`,
  farewell: "function main(ivr) { ivr.play('{thanks}'); ivr.dropcall(); }",
  'failing-note': `function main(ivr) { ${ASK}; ivr.noSuchMethod(); }`,
  'transfer-note': `function main(ivr) { ivr.transfer(${ASK}, 20000, 1); }`,
  'unparsable-note': 'function main(ivr) {',
};

const flow = (input, then) => ({
  start: 'input',
  modules: {
    input: {
      type: 'DTMF Input',
      properties: { prompt: '{menu}', max_dtmf_length: '4', timeout: '600000', ...input },
      next: 'then',
    },
    then: { ...then, next: 'end' },
    end: { type: 'Disconnect' },
  },
});

const THANK = { type: 'Prompt', properties: { prompt: '{thanks}' } };
const script = (source) => ({ type: 'Script', properties: { script: source } });

const FLOWS = {
  flow: flow({}, THANK),
  'script-flow': {
    start: 'first',
    modules: {
      first: { ...script('$runner.setResult(ivr.getOtherNumber())'), next: 'input' },
      ...flow({ condition: 'val.length == 4' }, THANK).modules,
    },
  },
  'failing-flow': flow({}, script('throw new Error("no such account")')),
  'transfer-flow': flow({}, { type: 'Call Transfer', properties: { number: '[input]' } }),
};

export const DEFINITIONS = {
  notes: Object.entries(NOTES).map(([name, source]) => ({ name, source })),
  flows: Object.entries(FLOWS).map(([name, json]) => ({ name, definition: JSON.stringify(json) })),
  extensions: [
    ...Object.keys(NOTES).map((note) => ({
      number: note,
      type: 'script',
      note,
      functionName: 'main',
    })),
    ...Object.keys(FLOWS).map((name) => ({ number: name, type: 'flow', flow: name })),
  ].map((extension) => ({ ...extension, autoAnswer: true })),
};
