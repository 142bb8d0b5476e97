import { once } from 'node:events';
import { connect } from 'node:net';
import { Client } from 'ads-client';
import { onTestFinished } from 'vitest';
import { serveAds, type AdsServerOptions } from '../../src/ads/server.js';
import { createSim, type Sim } from '../../src/index.js';

export const CH = 'HLI_Global_Variables.gpCh[0]^';
export const FEEDHOLD = `${CH}.bahn_mc_control.feedhold`;
export const MODE = `${CH}.channel_mc_control.mode_and_state`;
export const PATIENT = { timeout: 60_000 };

/** A server on a free loopback port, for the length of the test. By default the test steps the simulation. */
export async function served(sim: Sim = createSim(), options: AdsServerOptions = {}) {
  const warnings: string[] = [];
  const server = await serveAds(sim, { port: 0, speed: 0, warn: ({ text }) => warnings.push(text), ...options });
  onTestFinished(() => server.close());
  return { sim, server, port: server.port, warnings };
}

/** The unmodified ads-client, in its normal mode. */
export async function adsClient(port: number, settings = {}) {
  const client = new Client({
    routerAddress: '127.0.0.1',
    routerTcpPort: port,
    targetAmsNetId: '127.0.0.1.1.1',
    targetAdsPort: 851,
    autoReconnect: false,
    hideConsoleWarnings: true,
    timeoutDelay: 30_000,
    ...settings,
  });
  await client.connect();
  onTestFinished(() => client.disconnect(true).catch(() => undefined));
  return client;
}

export async function startProgram(client: Client, name: string) {
  await client.writeValue(`${MODE}.enable_w`, true);
  const command = { from_mode: 0, from_state: 0, to_mode: 2, to_state: 4, channel_number: 0, parameter: name };
  await client.writeValue(`${MODE}.command_w`, command);
  await client.writeValue(`${MODE}.command_semaphor_rw`, true);
}

/** The ADS code with which a call of ads-client fails. */
export const codeOf = (call: Promise<unknown>) =>
  call.then(
    () => 0,
    (error) => error.adsError?.errorCode ?? error,
  );

export const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);

/** An AMS/TCP frame, built without the product's code. */
export function frame(port: number, command: number, data: Uint8Array, invokeId = 0) {
  const head = Buffer.alloc(38);
  head.writeUInt32LE(32 + data.length, 2);
  head.set([127, 0, 0, 1, 1, 1], 6);
  head.writeUInt16LE(port, 12);
  head.set([127, 0, 0, 1, 1, 2, 0xee, 0x7f], 14);
  head.writeUInt16LE(command, 22);
  head.writeUInt16LE(4, 24);
  head.writeUInt32LE(data.length, 26);
  head.writeUInt32LE(invokeId, 34);
  return Buffer.concat([head, data]);
}

interface Reply {
  command: number;
  error: number;
  invokeId: number;
  data: Buffer;
}

/** A bare socket to the server, with the frames that it has received. */
export async function rawClient(port: number) {
  const socket = connect({ port, host: '127.0.0.1', noDelay: true });
  onTestFinished(() => void socket.destroy());
  const replies: Reply[] = [];
  const closed = new Promise((resolve) => socket.on('error', () => undefined).on('close', resolve));
  let rest = Buffer.alloc(0);
  socket.on('data', (chunk: Buffer) => {
    rest = Buffer.concat([rest, chunk]);
    for (let end; rest.length >= 6 && rest.length >= (end = 6 + rest.readUInt32LE(2)); rest = rest.subarray(end)) {
      if (end < 38) continue;
      const data = rest.subarray(38, end);
      replies.push({
        command: rest.readUInt16LE(22),
        error: rest.readUInt32LE(30),
        invokeId: rest.readUInt32LE(34),
        data,
      });
    }
  });
  await once(socket, 'connect');
  const answers = () => replies.filter(({ command }) => command !== 8);
  const received = async (count: number) => {
    while (answers().length < count) await once(socket, 'data');
    return answers();
  };
  const call = async (adsPort: number, command: number, ...data: Uint8Array[]) => {
    const count = answers().length;
    socket.write(frame(adsPort, command, Buffer.concat(data)));
    return (await received(count + 1))[count];
  };
  return { socket, replies, closed, received, call };
}
