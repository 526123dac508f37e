import assert from 'node:assert/strict';
import type { Stage } from '../stage/stage.js';

export function callData(stage: Stage) {
  it('tells the script the numbers and both parameters', async () => {
    const number = await stage.script(
      `say([ivr.getMyNumber(), ivr.getOtherNumber(), ivr.getParameter(), param]);`,
      { parameter: 'from the row' },
    );
    const forms = { [number]: '', [`ivr${number}`]: '', [`ivr${number}*12*34`]: '12*34' };
    for (const [index, [dialled, parameter]] of Object.entries(forms).entries()) {
      await stage.dropped(stage.call({ number: dialled, from: '+15551234' }));
      const { said } = await stage.finishedAs('completed', index + 1);
      assert.deepEqual(said, [[number, '+15551234', parameter, 'from the row']]);
    }
  });

  it("keeps line breaks, quotes and commas out of the caller's text", async () => {
    await stage.script(`say(ivr.getOtherNumber()); ivr.transfer("201", 8000);`);
    const caller = stage.call({ from: "55%0A%0Aapi%20status%0A%0A'%2Cx%3D1%7D%24%7By%7D" });
    const target = await stage.rings('201');
    target.refuse(486);
    await stage.dropped(caller);
    const [number] = (await stage.finishedAs('completed')).said;
    assert.match(number, /^55\w*$/);
    assert.equal(target.from, number);
  });

  it('takes calls with names in Latin-1, in Shift-JIS and with percent signs', async () => {
    await stage.script(`say(ivr.getOtherNumber());`);
    const names = [Buffer.from('Renée', 'latin1'), Buffer.from('8e529363', 'hex'), '10%AB 100%'];
    for (const [index, displayName] of names.entries()) {
      await stage.dropped(stage.call({ displayName }));
      assert.deepEqual((await stage.finishedAs('completed', index + 1)).said, ['5551234']);
    }
  });

  it('runs other notes, which share objects by reference', async () => {
    stage.site.insert('notes', {
      name: 'Library',
      source: `function main(ivr, prompt) {
        ivr.getObject("basket").push(ivr.playAndInput(prompt, 1, 5000, "#"));
        return "from the library";
      }`,
    });
    const caller = await stage.callScript(
      `var basket = []; ivr.setObject("basket", basket);
       say(["{long}", "{medium}"].map(function (prompt) { return ivr.exec("library", "main", prompt); }));
       say([basket, ivr.getObject("unknown")]);`,
    );
    await stage.hears(caller, 'long');
    await caller.press('1');
    await stage.hears(caller, 'medium');
    await caller.press('2');
    assert.deepEqual((await stage.finishedAs('completed')).said, [
      ['from the library', 'from the library'],
      [['1', '2'], null],
    ]);
  });

  it("gives a tenant its own notes, prompts and properties, then the site's notes", async () => {
    const { site } = stage;
    site.dropPrompt('tenants/acme/one.wav', 600);
    await stage.promptsNoticed();
    site.insert('properties', { name: 'secret', value: "the site's" });
    site.insert('properties', { tenant: 'acme', name: 'colour', value: 'red' });
    site.insert('notes', { name: 'shared', source: 'function f(ivr) { ivr.play("{one}{two}"); }' });
    const number = await stage.script(
      `ivr.exec("shared", "f", "");
       say([ivr.getTenant(), ivr.isMultitenant(), /acme/.test(ivr.getTempDir())]);
       say([ivr.getProperty("Colour"), ivr.getProperty("secret"), ivr.getUserProperty("email")]);`,
      { tenant: 'acme' },
    );
    site.insert('user_properties', { tenant: 'acme', number, name: 'email', value: 'a@b.example' });
    await site.service.store.reload();

    const caller = stage.call({ tenant: 'acme' });
    await stage.dropped(caller);
    assert.deepEqual(stage.heard(caller), ['three', 'two']);
    assert.deepEqual((await stage.finishedAs('completed')).said, [
      ['acme', true, true],
      ['red', null, 'a@b.example'],
    ]);

    const stranger = stage.call();
    await stage.dropped(stranger);
    assert.equal(stranger.responses.at(-1)?.status, 404);
  });

  it('keeps the definitions that a call began with', async () => {
    stage.site.insert('properties', { name: 'edition', value: 'first' });
    const caller = await stage.callScript(`ivr.play("{long}"); say(ivr.getProperty("edition"));`);
    await stage.hears(caller, 'long');
    stage.site.database.exec("UPDATE properties SET value = 'second' WHERE name = 'edition'");
    await stage.site.service.store.reload();
    await caller.press('1');
    assert.deepEqual((await stage.finishedAs('completed')).said, ['first']);
  });
}
