import { decode, encode, ExtensionCodec } from '@msgpack/msgpack';

/**
 * MessagePack, with each kind of typed array as an extension type that holds its little-endian
 * bytes. The position in this list is the type's number in stored projects: only ever append.
 */
const ARRAY_TYPES = [
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
] as const;

const extensionCodec = new ExtensionCodec();

ARRAY_TYPES.forEach((ArrayType, type) => {
  extensionCodec.register({
    type,
    encode: (value) =>
      value instanceof ArrayType
        ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
        : null,
    // The copy aligns the numbers and lets go of the message around them.
    decode: (bytes) => new ArrayType(new Uint8Array(bytes).buffer),
  });
});

// A tag may be called "__proto__", which the decoder refuses as a key: such objects go as entries.
extensionCodec.register({
  type: 127,
  encode: (value) =>
    value instanceof Object && Object.hasOwn(value, '__proto__')
      ? pack(Object.entries(value))
      : null,
  decode: (bytes) => Object.fromEntries(unpack(bytes) as [string, unknown][]),
});

/**
 * Packs what JSON can hold, and also NaN, infinities and typed arrays. A key whose value is
 * `undefined` is left out. Maps, sets and class instances do not survive.
 */
export function pack(value: unknown): Uint8Array<ArrayBuffer> {
  return encode(value, { extensionCodec, ignoreUndefined: true });
}

export function unpack(bytes: Uint8Array): unknown {
  return decode(bytes, { extensionCodec });
}
