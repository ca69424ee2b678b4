import { isPrivateAddress, isPrivateTarget } from './private-addresses.ts';

// These are judged as text: nothing here connects, or resolves a name.
const split = (text) => text.trim().split(/\s+/);

test.each(
  split(`
    0.0.0.0 0.1.2.3 10.0.0.1 100.64.0.1 127.0.0.1 127.255.255.254 169.254.0.1 172.16.0.1 172.31.255.255
    192.0.0.8 192.0.2.1 192.168.1.1 198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255
    :: ::1 ::7f00:1 ::ffff:10.0.0.1 ::ffff:a00:1 64:ff9b::a00:1 64:ff9b:1::1 100::1 2001::1 2001:db8::1
    2002:a00:1:: 3fff::1 fc00::1 fd12::1 fe80::1 fe80::1%eth0 fec0::1 ff02::1 nonsense`),
)('the address %s is private', (ip) => expect(isPrivateAddress(ip)).toBe(true));

test.each(split('9.255.255.255 11.0.0.0 100.128.0.1 172.15.255.255 172.32.0.0 2a00:1::1'))(
  'the address %s is public',
  (ip) => expect(isPrivateAddress(ip)).toBe(false),
);

test.each(
  split(`
    http://localhost/ http://LOCALHOST.:80/ http://a.localhost http://printer.local http://hr.internal
    http://nats:8222 http://intake.turnario.svc http://127.1 http://2130706433 http://0x7f000001
    http://0177.0.0.1 http://127.0.0.1./ http://%31%30.0.0.1 http://１２７。０。０。１ http://0
    http://example.org@10.0.0.1/ http://[::1]/ http://[::ffff:192.168.0.1]/ http://[0:0:0:0:0:0:0:1]
    ftp://example.org file:///hook example.org http://`),
)('the target %s is private', (url) => expect(isPrivateTarget(url)).toBe(true));

test.each(
  split(`
    https://example.org/hook https://example.org./ https://10.0.0.1@example.org:8443/ https://localhost.example.org
    http://11.0.0.1/ https://[2a00:1::1]/`),
)('the target %s is not private on its face', (url) => expect(isPrivateTarget(url)).toBe(false));
