import { setTimeout as sleep } from 'node:timers/promises';
import { HLI_MODE, HLI_STATE } from '../../../hli/constants.js';
import type { AdsClient } from '../../ads/client.js';
import { ADS } from '../../messages/ads.js';
import { diagnose, InputError } from '../../messages/message.js';
import { STREAM_OFFSET } from '../../objects/channel-objects.js';
import { CHANNEL_GROUP } from '../../objects/com-task.js';
import { COM_PORT } from '../../objects/objects.js';
import { decodeName, encodeText, packWords } from '../../objects/wire.js';
import type { Progress, Receiver } from './receiver.js';

/** Between two tries, in ms. */
const PAUSE = 5;
const TRUE = Uint8Array.of(1);
const RUNNING: readonly number[] = [HLI_STATE.ACTIVE, HLI_STATE.HOLD];

/** A channel behind `hlisim serve`. `stallAfter` is in real ms. */
export class RemoteReceiver implements Receiver {
  readonly #unit: string;
  #progressTime = NaN;
  #progressSeen = 0;

  constructor(
    private readonly client: AdsClient,
    private readonly index: number,
    private readonly stallAfter: number,
  ) {
    this.#unit = `gpCh[${index}].channel_mc_control.mode_and_state`;
  }

  async start(): Promise<void> {
    const name = decodeName(await this.#extra('streaming_prog_file'));
    if (!name) throw new InputError(diagnose(ADS.streamingOff, {}));
    if (RUNNING.includes(await this.#state())) return;
    // What an earlier stream has left behind would run before our first line.
    if ((await this.#extra('stream_bytes')).readUInt32LE() > 0) await this.#command(HLI_STATE.RESETTING, '');
    await this.#command(HLI_STATE.ACTIVE, name);
    // A start from the error state begins with a reset, which would drop an early packet.
    const deadline = performance.now() + this.stallAfter;
    while ((await this.#state()) !== HLI_STATE.ACTIVE) {
      if (performance.now() > deadline)
        throw new Error(`${name} does not start: ${decodeName(await this.#extra('why'))}`);
      await sleep(PAUSE);
    }
  }

  write(packet: Uint8Array): Promise<void> {
    return this.client.write(COM_PORT, CHANNEL_GROUP + this.index + 1, STREAM_OFFSET, packet);
  }

  async wait(): Promise<Progress> {
    await sleep(PAUSE);
    const state = await this.#state();
    const names = ['why', 'finished', 'progress_time', 'stream_bytes'];
    const [why, finished, time, unread] = await Promise.all(names.map((name) => this.#extra(name)));
    if (time.readDoubleLE() !== this.#progressTime) this.#progressSeen = performance.now();
    this.#progressTime = time.readDoubleLE();
    const running = performance.now() - this.#progressSeen > this.stallAfter ? 'stalled' : 'reached';
    const ended = state === HLI_STATE.SELECTED && finished[0] ? 'finished' : 'error';
    const status = RUNNING.includes(state) ? running : ended;
    return { status, why: decodeName(why), unread: unread.readUInt32LE() };
  }

  #extra(name: string): Promise<Buffer> {
    return this.client.readSymbol(`hlisim.channel[${this.index}].${name}`);
  }

  async #state(): Promise<number> {
    return (await this.client.readSymbol(`${this.#unit}.state_r.state`)).readUInt32LE();
  }

  /** Borrows the unit for one command, and leaves `enable_w` as the PLC had it. */
  async #command(state: number, parameter: string): Promise<void> {
    const { client } = this;
    const unit = this.#unit;
    const enabled = await client.readSymbol(`${unit}.enable_w`);
    await client.writeSymbol(`${unit}.command_w`, packWords(0, 0, HLI_MODE.AUTOMATIC, state));
    await client.writeSymbol(`${unit}.command_w.parameter`, encodeText(`${parameter}\0`));
    await client.writeSymbol(`${unit}.enable_w`, TRUE);
    await client.writeSymbol(`${unit}.command_semaphor_rw`, TRUE);
    await client.writeSymbol(`${unit}.enable_w`, enabled);
  }
}
