import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { listen } from 'soap';

type Version = '1.1' | '1.2';

export interface SoapServer {
  url: string;
  /** The URL of the WSDL. */
  wsdl: string;
  /** The operations that were called, with their arguments as the server read them. */
  calls: { operation: string; args: unknown; headers: IncomingHttpHeaders }[];
  stop(): void;
}

const OPERATIONS = ['Echo', 'GetAccount', 'Fail', 'Hang'];
const each = (write: (operation: string) => string) => OPERATIONS.map(write).join('');
const field = (name: string, type = 'string') => `<xs:element name="${name}" type="xs:${type}"/>`;
const element = (name: string, fields = '') =>
  `<xs:element name="${name}"><xs:complexType><xs:sequence>${fields}</xs:sequence></xs:complexType></xs:element>`;

export const BANK_SCHEMA = `
  <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:bank"
      elementFormDefault="qualified">
    ${element('Echo', field('text'))}
    ${element('EchoResponse', field('text'))}
    ${element('GetAccount', element('customer', field('id') + field('pin')))}
    ${element('GetAccountResponse', element('account', field('id', 'int') + field('balance', 'decimal')))}
    ${element('Fail')} ${element('FailResponse')} ${element('Hang')} ${element('HangResponse')}
  </xs:schema>`;

export function bankWsdl(address: string, version: Version, schema = BANK_SCHEMA): string {
  const message = (name: string) =>
    `<message name="${name}Message"><part name="parameters" element="tns:${name}"/></message>`;
  const abstractOperation = (name: string) => `
    <operation name="${name}">
      <input message="tns:${name}Message"/><output message="tns:${name}ResponseMessage"/>
    </operation>`;
  const boundOperation = (name: string) => `
    <operation name="${name}">
      <soap:operation soapAction="urn:bank/${name}"/>
      <input><soap:body use="literal"/></input><output><soap:body use="literal"/></output>
    </operation>`;
  return `<?xml version="1.0"?>
    <definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:tns="urn:bank"
        xmlns:soap="http://schemas.xmlsoap.org/wsdl/${version === '1.2' ? 'soap12' : 'soap'}/"
        targetNamespace="urn:bank">
      <types>${schema}</types>
      ${each((name) => message(name) + message(`${name}Response`))}
      <portType name="BankType">${each(abstractOperation)}</portType>
      <binding name="BankBinding" type="tns:BankType">
        <soap:binding style="document" transport="http://schemas.xmlsoap.org/soap/http"/>
        ${each(boundOperation)}
      </binding>
      <service name="Bank">
        <port name="BankPort" binding="tns:BankBinding"><soap:address location="${address}"/></port>
      </service>
    </definitions>`;
}

const FAULTS = {
  '1.1': { faultcode: 'soap:Client', faultstring: 'No such account', statusCode: 500 },
  '1.2': {
    Code: { Value: 'soap:Sender', Subcode: { Value: 'Unknown' } },
    Reason: { Text: 'No such account' },
    statusCode: 400,
  },
};

/**
 * A real SOAP service on loopback, in the namespace `urn:bank`:
 * - `Echo(text)` answers with `text`.
 * - `GetAccount(customer.id, customer.pin)` answers with `account.id` and `account.balance`.
 * - `Fail` answers with the fault "No such account", and `Hang` never answers.
 */
export async function startSoapServer(version: Version = '1.1'): Promise<SoapServer> {
  const server = createServer((_, response) => response.writeHead(404).end());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/bank`;

  const answers = {
    Echo: (args) => ({ text: args?.text }),
    GetAccount: (args) => ({
      account: { id: args.customer.id, balance: '12345678901234567890.10' },
    }),
    Fail: () => Promise.reject({ Fault: { ...FAULTS[version] } }),
    Hang: () => new Promise(() => undefined),
  };
  const calls: SoapServer['calls'] = [];
  const recorded = (operation: string) => (args, _callback, _soapHeaders, request) => {
    calls.push({ operation, args, headers: request.headers });
    return answers[operation](args);
  };
  const port = Object.fromEntries(OPERATIONS.map((name) => [name, recorded(name)]));

  await new Promise((resolve, reject) => {
    listen(server, {
      path: '/bank',
      services: { Bank: { BankPort: port } },
      xml: bankWsdl(url, version),
      forceSoap12Headers: version === '1.2',
      callback: (error) => (error ? reject(error) : resolve(undefined)),
    });
  });
  return { url, wsdl: `${url}?wsdl`, calls, stop: () => server.close().closeAllConnections() };
}
