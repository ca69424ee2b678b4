import protobuf from 'protobufjs';
import { DESCRIPTOR, type Messages } from './generated.ts';

export type MessageName = keyof Messages;

const root = protobuf.Root.fromJSON(DESCRIPTOR);
const types: Partial<Record<MessageName, protobuf.Type>> = {};
const typeOf = (name: MessageName): protobuf.Type => (types[name] ??= root.lookupType(`turnario.v1.${name}`));

export function encode<Name extends MessageName>(name: Name, message: Messages[Name]): Uint8Array {
  const type = typeOf(name);
  return type.encode(type.fromObject(message)).finish();
}

/** A plain object: a missing scalar has its default, and a missing message or optional field is absent. */
export function decode<Name extends MessageName>(name: Name, bytes: Uint8Array): Messages[Name] {
  const type = typeOf(name);
  // Only from a Buffer does protobufjs read text natively.
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const message = type.toObject(type.decode(buffer), { longs: Number, enums: String, defaults: true });
  dropNulls(message);
  return message as Messages[Name];
}

function dropNulls(object: Record<string, unknown>): void {
  for (const key of Object.keys(object)) {
    const value = object[key];
    if (value === null) delete object[key];
    else if (typeof value === 'object' && !ArrayBuffer.isView(value))
      dropNulls(value as Record<string, unknown>);
  }
}
