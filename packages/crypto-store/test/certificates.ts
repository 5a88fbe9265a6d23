import { generate } from 'selfsigned';

const EC = { keyType: 'ec', curve: 'P-256', algorithm: 'sha256' } as const;

/** A new authority, as a function that issues an agent's certificate for loopback. */
export async function makeAuthority(name: string) {
  const root = await generate([{ name: 'commonName', value: name }], {
    ...EC,
    extensions: [
      { name: 'basicConstraints', cA: true, critical: true },
      { name: 'keyUsage', keyCertSign: true },
    ],
  });
  return async (agent: string, options: { notBeforeDate?: Date; notAfterDate?: Date } = {}) => {
    const issued = await generate([{ name: 'commonName', value: agent }], {
      ...EC,
      ...options,
      ca: { key: root.private, cert: root.cert },
      extensions: [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }],
    });
    return { cert: issued.cert, key: issued.private, ca: root.cert };
  };
}
