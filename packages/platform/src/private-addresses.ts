import ipaddr from 'ipaddr.js';

/** The only IPv6 block that is allotted to the public internet. */
const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR('2000::/3');
const LOCAL_NAMES = /^[^.]*$|\.(localhost|local|localdomain|internal|svc|arpa)$/;

/** Whether an address is anything but an ordinary public one. What is not an address counts as private. */
export function isPrivateAddress(ip: string): boolean {
  if (!ipaddr.isValid(ip)) return true;
  const address = ipaddr.parse(ip);
  return address.range() !== 'unicast' || (address.kind() === 'ipv6' && !address.match(GLOBAL_IPV6));
}

/**
 * Whether a URL is private on its face: by its address, in any spelling, or by a name that only a local network
 * has. Any other name may still resolve to a private address, so whoever connects must check that too.
 * What is not an HTTP URL counts as private.
 */
export function isPrivateTarget(url: string | URL): boolean {
  if (!URL.canParse(String(url))) return true;
  const { protocol, hostname } = new URL(url);
  if (protocol !== 'http:' && protocol !== 'https:') return true;
  const host = hostname.replace(/^\[|\]$|\.+$/g, '');
  return ipaddr.isValid(host) ? isPrivateAddress(host) : LOCAL_NAMES.test(host);
}
