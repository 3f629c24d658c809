import { expect, test } from 'vitest';
import { parseConnection, readConnections } from '../../src/node/servers/index.ts';
import { recognise } from '../../src/node/servers/mysql-products.ts';
import { profileOf } from '../../src/node/servers/mysql-profiles.ts';

test.each([
  ['10.11.19-MariaDB-0+deb12u1', 'mariadb', '10.11.19'],
  ['5.5.5-10.6.12-7-MariaDB-enterprise', 'mariadb', '10.6.12'],
  ['8.4.3-0ubuntu0.24.10.1', 'mysql', '8.4.3'],
  ['8.0.11-TiDB-v7.5.0', 'tidb', '7.5.0'],
  ['5.7.25-OceanBase_CE-v4.2.1.0', 'oceanbase', '4.2.1.0'],
  ['5.7.25-OceanBase-v4.3.0.0', 'oceanbase', '4.3.0.0'],
])('the version %s is %s %s', (text, profile, version) => {
  const server = recognise(text);
  expect([profileOf(server, {}).profile, server.version]).toEqual([profile, version]);
});

test('releases are told apart by their numbers, not by the order of their text', () => {
  const of = (version: string) => profileOf(recognise(version), {});
  expect(of('8.0.4')).toEqual(of('8.0.30'));
  expect(of('8.0.30')).not.toEqual(of('8.0.31'));
  expect(of('8.0.31')).toEqual(of('8.0.100'));
  expect(of('5.7.44').departures).toMatchObject({ 'trailing-spaces': 'ignored' });
  expect(of('9.5.0').departures['keyword:MD5']).toBe('present');
  expect(of('9.6.0').departures['keyword:MD5']).toBeUndefined();
  expect(of('10.0.0')).toEqual(of('9.6.0'));
});

test.each([
  ['postgres:///db?host=/run', 'postgres:///db?host=/run'],
  ['postgres://u:p@/db?host=/run', 'postgres://u:p@localhost/db?host=/run'],
  ['postgres://:5433/db', 'postgres://localhost:5433/db'],
  ['mysql://u@?socket=/run/s', 'mysql://u@localhost?socket=/run/s'],
  ['mysql://u:p@:q@h', 'mysql://u:p@:q@h'],
  ['jdbc:mysql://h/db?user=u', 'mysql://h/db?user=u'],
])('%s is read as %s', (text, href) => {
  expect(decodeURIComponent(parseConnection(`a=${text}`).url.href)).toBe(href);
});

test('connections come from the command line and from the environment', () => {
  const connections = readConnections(['a=mysql://u@h?profile=tidb'], ' b=postgres://u@h/d\n c=mariadb://u@h ');
  expect(connections.map(({ name, protocol, profile }) => [name, protocol, profile])).toEqual([
    ['a', 'mysql', 'tidb'],
    ['b', 'postgres', undefined],
    ['c', 'mysql', undefined],
  ]);
  expect(() => readConnections(['a=mysql://u@h'], 'a=mysql://u@h')).toThrow('Two connections');
});

test.each([
  ['mysql://u:secret@h', 'NAME=URL'],
  ['mysql://u:secret@h?ssl=true', 'NAME=URL'],
  ['a=http://u:secret@h', 'must start with'],
  ['a=mysql://u:secret#1@h', 'Percent-encode'],
  ['a=mysql://u:12/secret@h', 'Percent-encode'],
  ['a=mysql://u:secret%@h', 'Percent-encode'],
  ['sqlite=mysql://u:secret@h', 'built-in'],
])('%s is refused without being quoted', (text, reason) => {
  expect(() => parseConnection(text)).toThrow(reason);
  expect(() => parseConnection(text)).not.toThrow('secret');
});
